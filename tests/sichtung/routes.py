"""Every route of the application, and who may use it besides the admins."""

import re

from django.urls import get_resolver

from jobs.roles import Role

LIBRARIAN, CLAIMS, KEEPER = Role.LIBRARIAN, Role.CLAIMS, Role.LIST_KEEPER
VISITOR, WITHOUT_ROLE = "visitor", "without a role"
_ROUTES_BY_AUDIENCE = {
    (VISITOR, WITHOUT_ROLE, LIBRARIAN, CLAIMS, KEEPER): """
        setup login password_reset password_reset_confirm health set_language
        oidc_login oidc_callback""",
    (WITHOUT_ROLE, LIBRARIAN, CLAIMS, KEEPER): "start logout password_change",
    (LIBRARIAN, CLAIMS, KEEPER): """
        review:titles review:title review:record review:history review:case routing:indexes
        routing:why checks:start checks:check reports:overview harvest:delivery harvest:titles
        harvest:set_aside harvest:set_aside_record jobs:run jobs:cancel jobs:retry""",
    (LIBRARIAN, CLAIMS): """
        review:decide review:decide_many review:preview review:undo review:searches checks:held
        checks:not_held dispatch:send dispatch:preview dispatch:outbox dispatch:mail
        dispatch:decide dispatch:send_written""",
    (CLAIMS, KEEPER): """
        register:parties register:duplicates register:new register:party register:merge
        register:split register:import register:export""",
    (LIBRARIAN, KEEPER): "routing:unassigned",
    (LIBRARIAN,): """
        review:desk review:stand_in review:preferences review:filters review:new_filter
        review:bring_back ranking:figures""",
    (
        CLAIMS,
    ): "dispatch:answer dispatch:letter review:claims dispatch:publishers dispatch:publisher",
    (KEEPER,): """
        routing:rules routing:new routing:rule routing:history routing:coverage lookups:trial
        concordances:worklist concordances:notice concordances:add concordances:import
        concordances:export reports:audits reports:audit reports:judge harvest:calendar
        harvest:catch_up harvest:retry harvest:upload jobs:runs ranking:orders""",
    (): """
        dispatch:resume harvest:give_up jobs:start starter:corrections starter:settle
        starter:questions starter:trial starter:fetch_week starter:add_staff starter:go_live""",
}
AUDIENCE = {name: who for who, names in _ROUTES_BY_AUDIENCE.items() for name in names.split()}
KEEPERS_ADMIN = re.compile(
    r"admin:(concordances_|lookups_|register_|routing_|review_(stock|collection)|holdings_locallist"
    r"|acquisition_criterion)"
)


def routes(patterns=None, namespace=""):
    """The names of all routes, each with the names of its arguments."""
    for pattern in patterns or get_resolver().url_patterns:
        if hasattr(pattern, "url_patterns"):
            inner = f"{pattern.namespace}:" if pattern.namespace else namespace
            yield from routes(pattern.url_patterns, inner)
        elif pattern.name:
            yield namespace + pattern.name, list(pattern.pattern.regex.groupindex)
