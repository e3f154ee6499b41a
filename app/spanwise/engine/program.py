"""Which modules make up the engine. This one is not translated itself."""

from spanwise.engine import arrays, clock, instance, profile, random
from spanwise.wasm import Program

ENGINE = Program([arrays, clock, instance, profile, random], switch="SPANWISE_ENGINE")
