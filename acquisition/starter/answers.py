"""What a library says about itself in the set-up. The starter configuration follows from it."""

from dataclasses import dataclass, field


@dataclass
class Answers:
    name: str
    isil: str
    state: str  # The region's name.
    catalogue: str
    address: str = ""
    districts: list[str] = field(default_factory=list)
    print_deposit: bool = True
    online_deposit: bool = False
    official: str = "own"  # Or "all" or "none".
    series: list[str] = field(default_factory=lambda: ["O"])
    purchase_team: str = "Erwerbung"
    # These three by the workflow's key.
    addresses: dict[str, list[str]] = field(default_factory=dict)
    legal_basis: dict[str, str] = field(default_factory=dict)
    copies: dict[str, int] = field(default_factory=dict)

    @property
    def claims(self) -> list[str]:
        """The keys of the workflows in which the library claims."""
        deposit = ["deposit"] if self.print_deposit or self.online_deposit else []
        return deposit + (["official"] if self.official != "none" else [])
