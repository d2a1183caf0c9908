import pytest
from support.stability import load

from pipebasis.situations.situation import Situation


@pytest.fixture
def situation(tmp_path):
    return lambda settings: Situation(load(tmp_path, "stability.vertical", settings), "a", "laid")
