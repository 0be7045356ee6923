import pytest
from chromium import chromium
from playwright.sync_api import expect

expect.set_options(timeout=60_000)  # Python may have to start first


@pytest.fixture(scope="session")
def browser():
    with chromium() as browser:
        yield browser


@pytest.fixture
def page(browser):
    with browser.new_context(viewport={"width": 1400, "height": 1000}) as context:
        context.set_default_timeout(120_000)
        yield context.new_page()
