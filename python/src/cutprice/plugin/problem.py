"""The contract of a problem."""

import json
import math
import pathlib
from abc import abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, ClassVar

from ..errors import InputError
from ..model import Model
from ..results import Solution
from . import codec
from . import plugin_pb2 as wire
from .component import Component, Methods
from .files import File
from .view import View, encode_view

# A stated objective may be off by this share, which rounding for print explains.
_STATED_TOLERANCE = 1e-9


@dataclass(frozen=True)
class Instance:
    """What reading alone reveals."""

    name: str = ""
    infeasible: str = ""
    """The plain reason why there is no solution, if there is one."""
    bound: float | None = None
    notes: Sequence[str] = ()
    geographic: bool = False
    """The map of a solution will have latitudes, so that it can be saved as GeoJSON."""


@dataclass(frozen=True)
class Answer:
    """What a solution is worth, in the problem's own sense, and some lines that describe it."""

    objective: float
    summary: Sequence[str] = ()
    notes: Sequence[str] = ()


class Problem(Component):
    """Reads one instance, offers it as a model, and has the last word on what a solution is worth.

    A solution in the problem's own terms is any value that is fit for JSON. InputError reports a user's mistake.
    """

    kind = "problem"
    pipeline: ClassVar[str] = ""
    """The problem's default pipeline in YAML, as far as it differs from the usual one."""

    __model: wire.Model | None = None

    def recognize(self, file: File) -> bool:
        """Tell from the content whether a file is this problem's. If none is, users name the problem."""
        return False

    @abstractmethod
    def read(self, file: File) -> Instance | None:
        """Parse the instance that the later calls refer to."""

    @abstractmethod
    def model(self) -> Model:
        """Build the instance's model."""

    @abstractmethod
    def decode(self, solution: Solution) -> Any:
        """Translate a solution of the model into the problem's own terms."""

    @abstractmethod
    def check(self, solution: Any) -> Answer:
        """Judge a solution against the instance alone, and raise InputError if it is none."""

    def encode(self, solution: Any) -> Solution | None:
        """Translate a checked solution back, so that heuristics can start from it. This is optional."""
        return None

    def present(self, solution: Any) -> View:
        """Describe a checked solution by tables and pictures, for CSV, GeoJSON, SVG and HTML. This is optional."""
        return View()

    def generate(self, size: int, seed: int) -> str:
        """Write a random instance. This is optional."""
        raise InputError(f"the problem {self.name} has no generator")

    @classmethod
    def describe(cls) -> wire.Description:
        description = super().describe()
        description.pipeline = cls.pipeline
        return description

    def methods(self) -> Methods:
        return {
            "Recognize": (wire.File, lambda file: wire.Verdict(yes=self.recognize(File(file.name, file.content)))),
            "Read": (wire.File, self.__read),
            "Model": (wire.ModelRequest, self.__build),
            "Decode": (wire.Solution, self.__decode),
            "Verify": (wire.File, self.__verify),
            "Present": (wire.Answer, lambda answer: encode_view(self.present(json.loads(answer.json)))),
            "Generate": (wire.GenerateRequest, lambda r: wire.File(content=self.generate(r.size, r.seed).encode())),
        }

    def __read(self, file: wire.File) -> wire.Instance:
        self.__model = None
        read = self.read(File(file.name, file.content)) or Instance()
        name = read.name or pathlib.PurePath(file.name).stem
        return wire.Instance(
            name=name, infeasible=read.infeasible, bound=read.bound, notes=read.notes, geographic=read.geographic
        )

    def __build(self, _: wire.ModelRequest) -> wire.Model:
        self.__model = codec.encode_model(self.model())
        return self.__model

    def __decode(self, solution: wire.Solution) -> wire.Answer:
        if self.__model is None:
            raise RuntimeError("no model has been built")
        # The check sees the solution as it would come from a file.
        own = json.loads(codec.encode_json(self.decode(codec.decode_solution(solution, self.__model))))
        try:
            return self.__answer(own)
        except InputError as error:
            raise RuntimeError(f"the model allows what the problem does not: {error}") from error

    def __answer(self, solution: Any) -> wire.Answer:
        answer, text = self.check(solution), codec.encode_json(solution)
        return wire.Answer(objective=answer.objective, json=text, summary=answer.summary, notes=answer.notes)

    def __verify(self, file: wire.File) -> wire.Answer:
        try:
            solution, stated = json.loads(File(file.name, file.content).text), None
            if isinstance(solution, dict) and "solution" in solution:
                solution, stated = solution["solution"], solution.get("objective")
            answer = self.__answer(solution)
        except json.JSONDecodeError as error:
            raise InputError(f"{file.name}:{error.lineno}: this is not JSON: {error.msg}") from error
        except InputError as error:
            raise InputError(f"{file.name}: {error}") from error
        except (LookupError, TypeError, ValueError, AttributeError) as error:
            raise InputError(f"{file.name}: this is no solution of the problem {self.name}: {error!r}") from error
        if isinstance(stated, int | float) and not math.isclose(stated, answer.objective, rel_tol=_STATED_TOLERANCE):
            answer.stated = stated
        if self.__model is not None and (encoded := self.encode(solution)) is not None:
            answer.solution.CopyFrom(codec.encode_solution(encoded, self.__model))
        return answer
