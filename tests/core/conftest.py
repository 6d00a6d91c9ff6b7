import pytest


@pytest.fixture
def refusal():
    """The whole message of the error that a call raises."""

    def message(call, /, *args, error=ValueError, **kwargs):
        with pytest.raises(error) as caught:
            call(*args, **kwargs)
        return str(caught.value)

    return message
