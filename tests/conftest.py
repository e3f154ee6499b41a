from tests.support.command import spanwise_command

__all__ = ["spanwise_command"]
