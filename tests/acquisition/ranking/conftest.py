from tests.acquisition.review.conftest import anna, desk, karl, signed_in  # noqa: F401
