"""The answers as the stored settings give them now: an admin may have edited those since."""

from dataclasses import replace

from acquisition.dispatch.models import LetterTerms
from acquisition.models import HomeArea, Workflow
from acquisition.routing.models import Rule
from acquisition.starter._files import Starter
from acquisition.starter.answers import Answers
from acquisition.starter.models import StarterState
from harvest.models import Source


def is_set_up() -> bool:
    return StarterState.objects.exclude(answers={}).exists()


def present_answers(starter: Starter) -> Answers:
    given = StarterState.objects.values_list("answers", flat=True).first()
    answers = Answers(**given) if given else replace(starter.ready_answers[0])
    workflows = Workflow.objects.select_related("library", "fallback_team")
    if first := workflows.first():
        answers.name, answers.isil = first.library.name, first.library.isil
        catalogues = list(first.library.catalogues.values_list("key", flat=True))
        if catalogues and answers.catalogue not in catalogues:
            answers.catalogue = catalogues[0]
    if home := HomeArea.objects.first():
        answers.state = home.state.name
        answers.districts = [district.name for district in home.districts.all()]
    rules = {rule.key: rule for rule in Rule.objects.filter(enabled=True)}
    answers.print_deposit, answers.online_deposit = "deposit" in rules, "online-deposit" in rules
    official = rules.get("official")
    answers.official = "none" if not official else "own" if official.only_home else "all"
    answers.series = [each.key for each in Source.objects.filter(enabled=True).exclude(url="")]
    teams = {each.key: each.fallback_team for each in workflows if each.fallback_team}
    answers.addresses = {key: team.addresses for key, team in teams.items()}
    ours = LetterTerms.objects.filter(needs_legal_basis=True, region__name=answers.state)
    answers.legal_basis = dict(ours.values_list("workflow__key", "legal_basis"))
    answers.copies = {each.workflow.key: each.copies for each in ours if each.copies}
    return answers
