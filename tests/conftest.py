from hypothesis import HealthCheck, settings

from tests.support.command import spanwise_command

__all__ = ["spanwise_command"]

# The same examples on every run, and no verdict from the clock.
settings.register_profile(
    "repeatable", derandomize=True, deadline=None, suppress_health_check=[HealthCheck.too_slow]
)
settings.load_profile("repeatable")
