"""A device under all of its rule sets and conditions."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import cached_property

from evaluations.rules.device import Condition, Device
from evaluations.rules.method import RuleSet
from evaluations.rules.power import Emission, Transmitter, transmitters_of
from evaluations.rules.registry import RULE_SETS
from evaluations.rules.result import Verdict, worst
from evaluations.rules.scene import Scene, set_scene


class Study:
    def __init__(self, device: Device) -> None:
        self.device = device
        self.by_radio = {radio.name: transmitters_of(radio) for radio in device.radios}
        self.transmitters = [each for radio in self.by_radio.values() for each in radio]

    def rule_set(self, rules: str) -> RuleSet:
        return RULE_SETS[rules].with_options(self.device.options)

    @cached_property
    def scenes(self) -> list[tuple[Condition, Scene]]:
        return self._scenes(self.device.rules)

    def verdict_under(self, rules: str) -> Verdict:
        """Under any rule set, whether or not the device names it."""
        named = rules in self.device.rules
        scenes = self.scenes if named else self._scenes([rules])
        return worst(scene.verdict for _, scene in scenes if scene.rule_set.id == rules)

    def _scenes(self, rule_sets: Iterable[str]) -> list[tuple[Condition, Scene]]:
        emissions = {name: [t.emission for t in radio] for name, radio in self.by_radio.items()}
        return [
            (condition, set_scene(self.device, self.rule_set(rules), condition, emissions))
            for rules in rule_sets
            for condition in self.device.conditions
        ]

    def changed_by(
        self, emit: Callable[[Transmitter], Emission], radio: str | None = None
    ) -> dict[str, Verdict]:
        """The rule sets under which other emissions would change a condition's verdict.

        They are those of one radio, or else of all.
        """
        names = self.by_radio if radio is None else [radio]
        emissions = {name: list(map(emit, self.by_radio[name])) for name in names}
        changed = {}
        for _, scene in self.scenes:
            members = {n: replace(scene.members[n], emissions=emissions[n]) for n in names}
            after = replace(scene, members={**scene.members, **members}).verdict
            if after != scene.verdict:
                changed[scene.rule_set.id] = after
        return changed
