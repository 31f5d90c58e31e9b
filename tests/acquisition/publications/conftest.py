from tests.acquisition.dispatch.support import teams  # noqa: F401
from tests.acquisition.review.conftest import anna, desk, signed_in  # noqa: F401
