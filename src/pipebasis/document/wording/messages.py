"""The engine's messages, as a client should read them."""

from pipebasis.basis.model import Basis


def for_the_client(message: str, basis: Basis) -> str:
    return message
