import pytest
from support.specimens import is_slow, specimens, written

from pipebasis.methods import methods
from pipebasis.validation.influence import table


def _marks(name):
    """One worker takes all the tests of a method, since they share its runs."""
    return [pytest.mark.xdist_group(f"influence {name}"), *[pytest.mark.slow] * is_slow(name)]


@pytest.fixture(params=[pytest.param(name, marks=_marks(name)) for name in methods()])
def method(request):
    name = request.param
    assert name in table()["methods"], f'Add [methods."{name}".all] to src/pipebasis/validation/influence.toml.'
    assert name in written()["methods"], f'Add [methods."{name}"] to tests/influence/specimens.toml.'
    assert specimens(name), f"No specimen gives {name} a utilisation. Mend its entry in tests/influence/specimens.toml."
    return name
