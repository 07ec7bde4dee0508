from pathlib import Path

import pytest

import fvrptw


@pytest.fixture(scope="session")
def root():
    return Path(__file__).parents[2]


@pytest.fixture(scope="session")
def market(root):
    return fvrptw.read(root / "examples/market.vrp")


@pytest.fixture(scope="session")
def large():
    """No search ends on it by itself within a test."""
    return fvrptw.testing.generate(1, features="cvrp", customers=400)
