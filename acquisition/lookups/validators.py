import re

from django.core.exceptions import ValidationError
from django.core.validators import RegexValidator
from django.utils.translation import gettext_lazy as _
from lxml import etree

validate_host = RegexValidator(
    r"^[a-z0-9]([a-z0-9.-]*[a-z0-9])?(:\d{1,5})?\Z",
    _("Give a host name in lower case, such as www.example.org, without https:// or a path."),
)


def validate_patterns(text: str) -> None:
    for pattern in filter(None, map(str.strip, text.splitlines())):
        try:
            groups = re.compile(pattern).groups
        except re.error as error:
            message = _("“%(pattern)s” is not a regular expression: %(reason)s.")
            raise ValidationError(message, params={"pattern": pattern, "reason": error}) from error
        if groups != 1:
            message = _("“%(pattern)s” needs exactly one group in brackets.")
            raise ValidationError(message, params={"pattern": pattern})


def validate_xpath(text: str) -> None:
    try:
        selects_nodes = isinstance(etree.Element("html").xpath(text), list)
    except etree.XPathError:
        selects_nodes = False
    if not selects_nodes:
        raise ValidationError(_("This is not an XPath expression that selects parts of a page."))
