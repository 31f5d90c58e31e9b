from tests.holdings.catalogues import sru  # noqa: F401
