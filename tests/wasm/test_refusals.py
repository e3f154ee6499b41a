"""What the translator cannot give Python's meaning, it refuses with file and line."""

import pytest

from spanwise.wasm import SubsetError
from tests.support.subset import load

PRELUDE = """from dataclasses import dataclass, field
SIZE, TABLE, TEXT = 3, [1, 2], "text"
@dataclass
class Point:
    x: int
def nothing() -> None: pass
"""
# In each sample, the line to be refused ends with `#`.
BODIES = [
    "if a: b = 1\nreturn b #",
    "for b in range(a): pass\nreturn b #",
    "while a: b = a = 0 #",
    "while a < 3:\n  b = a\n  a += 1\nreturn b #",
    "while True:\n  if a: break\n  b = 1\nreturn b #",
    "for n in range(3):\n  if n: a = b #\n  b = n",
    "b = SIZE #\nSIZE = 2",
    "b = min(a, 1) #\nmin = 2",
    "range = 2\nfor b in range(3): pass #",
    "b = [n for n in range(3)]\nreturn n #",
    "b = 1\nb = 0.5 #",
    "return a > 0 #",
    "return a or 1 #",
    "return True + 1 #",
    "return int(a / 2) #",
    "return int(0.5 // 2) #",
    "return int(a < 0.5) #",
    "return a ** 2 #",
    "return 9223372036854775808 #",
    "return TABLE[0] #",
    "return TABLE(0) #",
    "return len(TEXT) #",
    "return min(a, 1, 2) #",
    "return max(a, 0.5) #",
    "return sum(items) #",
    "return items[1:][0] #",
    "return items[-1] #",
    "return int(a in items) #",
    "return int(items == items) #",
    "return int(Point(1) == Point(1)) #",
    "return int(a is a) #",
    "return Point(1).y #",
    "return Point().x #",
    "return Point(0.5).x #",
    "return (b := 1) #",
    "if items: pass #",
    "if Point(1): pass #",
    "items.append(1) #",
    "items += [0] * 2 #",
    "b = [1, 2] #",
    "b = [n for n in range(3) if n] #",
    "b = [nothing()] * 2 #",
    "b = nothing() #",
    "b = lambda: 1 #",
    "for b in range(0, 9, 2): pass #",
    "for b in items: pass #\nelse: pass",
    "global SIZE #",
    "del a #",
    "yield a #",
    "raise ValueError #",
    "try: pass #\nfinally: pass",
    "def g() -> None: pass #",
]
CLASS = "class A:\n  x: int\n  y: int\n  def __init__(self, a: int) -> None:"
DATA = "@dataclass\nclass A:\n  x: int\n"
MODULES = [
    "import math #",
    "from os import O_RDONLY #",
    "if SIZE: pass #",
    "Point.x = 1 #",
    "def f(a) -> int: return 1 #",
    "def f(a: int): pass #",
    "def f(a: None) -> None: pass #",
    "def f(a: list) -> None: pass #",
    "def f(a: int | None) -> None: pass #",
    "def f(a: 'Missing') -> None: pass #",
    "def f(*a: int) -> None: pass #",
    "def f(a: int) -> int: #\n  if a: return 1",
    "def f() -> int: return 1 #\ndef f() -> int: return 2",
    "def f(a: list[int] = TABLE) -> None: pass\ndef g() -> None: f() #",
    "abs = 0\ndef f() -> int: return abs(1) #",
    "def range(a: int) -> int: return a\ndef f() -> None:\n  for a in range(1): pass #",
    "@staticmethod\ndef f() -> None: pass #",
    "async def f() -> None: pass #",
    "class A(Point): pass #",
    "class A: #\n  x: int",
    "@dataclass(frozen=True)\nclass A: #\n  x: int",
    DATA + "  y: str #",
    DATA + "  y: int = field(init=False) #",
    DATA + "  y = 1 #",
    DATA + "  def __post_init__(self) -> None: self.x = 1 #",
    DATA + "  def __init__(self) -> None: self.x = 1 #",
    DATA + "  def __bool__(self) -> bool: return False #",
    DATA + "  def x(self) -> int: return 1 #",
    DATA + "  def f(this) -> int: return 1 #",
    DATA + "  @property\n  def y(self) -> int: return 1 #",
    CLASS + " #\n    self.x = 1",
    CLASS + " #\n    self.x = 1\n    if a: self.y = 1",
    CLASS + "\n    self.x = 1\n    if a: return #\n    self.y = 1",
    CLASS + "\n    self.x = self.y #\n    self.y = 1",
    CLASS + "\n    self.x = self.f() #\n    self.y = 1\n  def f(self) -> int: return self.y",
    CLASS + "\n    other = self #\n    self.x, self.y = other.y, 1",
]


def in_function(body):
    lines = "".join(f"\n  {line}" for line in body.splitlines())
    return f"def f(a: int, items: list[int]) -> int:{lines}\n  return 0"


@pytest.mark.parametrize("sample", [*map(in_function, BODIES), *MODULES])
def test_refused_with_file_and_line(tmp_path, sample):
    source = PRELUDE + sample + "\n"
    module, program = load(tmp_path, source)
    with pytest.raises(SubsetError) as refusal:
        program.sandbox()
    assert refusal.value.filename == module.__file__
    assert source.splitlines()[refusal.value.lineno - 1].endswith("#")
