"""Slack members and lifted supports."""

from collections.abc import Collection, Mapping
from typing import NamedTuple

import numpy as np

from rigidez.analysis.results import Results
from rigidez.arrays import Flags, Ints
from rigidez.report.figures.legend import stroke
from rigidez.report.figures.skeleton import Skeleton
from rigidez.report.figures.sketch import OVER, Ink
from rigidez.report.figures.stage import Stage
from rigidez.report.typeset.pen import ALARM, QUIET

SLACK = Ink(0.8, QUIET, dash="5 2 0.6 2")
_RING = Ink(0.8, ALARM, dash="1.6 1.4", layer=OVER)


class Idle(NamedTuple):
    """What is out of action in a state, by name."""

    slack: Collection[str] = ()
    lifted: Collection[str] = ()

    @classmethod
    def of(cls, results: Results, columns: Ints) -> "Idle":
        """An envelope has nothing."""
        if not results.one_way or len(columns) > 1 or columns[0] >= len(results.names):
            return cls()
        return cls(set(results.one_way.slack(columns[0])), results.one_way.lifted(columns[0]))

    def members(self, on: Skeleton) -> Flags:
        return _among(self.slack, on.model.member_index, on.member_ids)

    def nodes(self, on: Skeleton) -> Flags:
        return _among(self.lifted, on.model.node_index, on.node_ids)


def _among(names: Collection[str], index: Mapping[str, int], ids: Ints) -> Flags:
    return np.isin(ids, [index[name] for name in names])


def slack_ink(stage: Stage) -> Ink:
    """It also goes into the legend."""
    stage.explain("key.slack", stroke(SLACK))
    return SLACK._replace(weight=SLACK.weight * (0.5 if stage.skeleton.large else stage.size))


def ring_lifted(stage: Stage, idle: Idle) -> None:
    for at in stage.nodes[idle.nodes(stage.skeleton)].tolist():
        stage.circle(at, 7 * stage.size, _RING)
        stage.explain("key.lifted", lambda sketch, at: sketch.circle(at, 3.8, _RING))
