from tests.acquisition.dispatch.support import as_role, moody, teams  # noqa: F401
from tests.holdings.catalogues import sru  # noqa: F401
