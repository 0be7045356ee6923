"""Hand the metadata in settings.ini to setuptools."""

from configparser import ConfigParser
from pathlib import Path

from setuptools import find_packages, setup

ROOT = Path(__file__).parent
parser = ConfigParser()
parser.read_string((ROOT / "settings.ini").read_text(encoding="utf-8"))
settings = parser["DEFAULT"]
package = settings["lib_path"]
extras = {
    name: settings[f"{name}_requirements"].split()
    for name in ("lattice", "tutorial", "dev", "bench", "book")
}
extras["dev"] += extras["tutorial"]
# fpylll has no wheel for Windows. Its tests skip there.
extras["dev"] += [f"{each}; sys_platform != 'win32'" for each in extras["lattice"]]

setup(
    name=settings["lib_name"],
    version=settings["version"],
    description=settings["description"],
    long_description=(ROOT / "README.md").read_text(encoding="utf-8"),
    long_description_content_type="text/markdown",
    keywords=settings["keywords"].split(),
    author=settings["author"],
    license_expression=settings["license"],
    classifiers=[
        "Programming Language :: Python :: 3",
        "Topic :: Scientific/Engineering :: Mathematics",
        "Typing :: Typed",
    ],
    python_requires=f">={settings['min_python']}",
    packages=find_packages(include=[package, f"{package}.*"]),
    package_data={package: ["py.typed", "live/scene.js", "live/scene.css"]},
    install_requires=settings["requirements"].split(),
    extras_require=extras,
    entry_points={"console_scripts": settings["console_scripts"].split()},
)
