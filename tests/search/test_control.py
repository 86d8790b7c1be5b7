"""Seeds, threads, time limits, progress and Ctrl-C."""

import os
import signal
import subprocess
import sys
import threading

import networkx as nx
import oracle
import pytest

import equicolor as ec
from equicolor.search.effort import Clock


@pytest.fixture(scope="module")
def endless():
    """An input whose optimum no bound proves, so that only a limit ends its search."""
    graph = ec.instances.random_graph(60, 8, seed=1)
    return ec.Graph.from_edges(graph.edges(), 60, [weight**0.5 for weight in graph.weights])


def test_the_seed_decides_the_result_and_the_threads_do_not(endless):
    runs = [(0, 1), (0, 2), (0, 7), (1, 2)]
    *same, other = (ec.color(endless, 8, seed=s, workers=w).colors.tolist() for s, w in runs)
    assert same[0] == same[1] == same[2] != other


def test_tied_weights_give_one_result_under_any_hash_seed():
    script = """
import equicolor as ec
names = [f"item {number}" for number in range(40)]
graph = ec.Graph.from_cliques([set(names[at : at + 4]) for at in range(0, 38, 2)])
print(sorted(ec.color(graph, 5).to_dict().items()))
"""
    outputs = {
        subprocess.check_output(
            [sys.executable, "-c", script], env={**os.environ, "PYTHONHASHSEED": seed}
        )
        for seed in "123"
    }
    assert len(outputs) == 1


def test_the_search_ends_when_the_clock_passes_the_limit(monkeypatch, endless):
    readings = []

    def seconds(_):
        readings.append(len(readings))
        return readings[-1]

    monkeypatch.setattr(Clock, "seconds", property(seconds))
    assert not ec.color(endless, 8, time_limit=40).optimal
    assert 40 <= readings[-1] <= 45


def test_progress_sees_ever_better_colorings_and_ends_at_the_result(endless):
    seen = []
    plan = ec.color(endless, 8, progress=seen.append, time_limit=0.2)
    figures = [(one.alpha, one.spread) for one in seen]
    assert len(figures) > 1
    assert figures == sorted(set(figures), reverse=True)
    assert figures[-1] == (plan.alpha, plan.spread)


@pytest.mark.parametrize("exact", [False, True])
def test_ctrl_c_hands_over_the_best_so_far(endless, exact):
    weights = [round(weight * 10**9) for weight in endless.weights]
    ec.color(endless, 8, weights=weights, exact=exact, time_limit=0.2)  # Compiles and imports.
    timer = threading.Timer(0.5, os.kill, [os.getpid(), signal.SIGINT])
    timer.start()
    with pytest.raises(ec.SearchInterrupted) as caught:
        ec.color(endless, 8, weights=weights, exact=exact, time_limit=None if exact else 1000)
    best = caught.value.best
    assert oracle.is_proper(best.colors, endless.edges(), 8)
    assert best.spread == oracle.spread(best.colors, weights, 8)
    assert not best.optimal


def test_ctrl_c_while_looking_for_the_fewest_colors():
    def interrupt(_):
        raise KeyboardInterrupt

    graph = nx.mycielski_graph(6)
    with pytest.raises(ec.SearchInterrupted) as caught:
        ec.fewest_colors(graph, progress=interrupt)
    assert oracle.is_proper(caught.value.best.colors, graph.edges, caught.value.best.k)
