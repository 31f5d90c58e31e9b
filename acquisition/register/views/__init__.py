"""The pages of the register."""

from jobs.roles import Role, role_required

keepers = role_required(Role.CLAIMS, Role.LIST_KEEPER)
