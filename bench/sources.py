"""The benchmark's sources: seeded, so that every run has the same text, and in the syntax that
track0, GNU as and pasmo share. Each fits in 64 KB: where code would not, the text goes on with
comments, constants and false conditionals."""
import random
from dataclasses import dataclass

ORIGIN = 0x100
ROOM = 0xF000
WORDS = ("alarm block carry clock count drive entry error field frame group index input limit "
         "match motor pixel queue retry score shift speed stack state timer total value").split()

# A row is a template, its size in bytes and its weight. {r} and {s} are registers, {p} a pair,
# {c} a condition, {b} a byte and {w} an address.
Row = tuple[str, int, int]


@dataclass(frozen=True)
class Syntax:
    rows: list[Row]
    pairs: list[str]
    branch: Row


ZILOG = Syntax(
    [("ld\t{r},{s}", 1, 14), ("ld\t{r},(hl)", 1, 7), ("ld\t{r},{b}", 2, 8), ("ld\t{p},{w}", 3, 5),
     ("ld\t{p},{w}+4*2", 3, 3), ("ld\ta,({w})", 3, 4), ("ld\t({w}),hl", 3, 3), ("add\ta,{r}", 1, 3),
     ("or\t{r}", 1, 4), ("cp\t{b}", 2, 4), ("and\t{b}", 2, 2), ("inc\t{p}", 1, 5),
     ("dec\t{r}", 1, 4), ("push\t{p}", 1, 4), ("pop\t{p}", 1, 4), ("call\t{w}", 3, 9),
     ("jp\t{c},{w}", 3, 3), ("ex\tde,hl", 1, 3), ("rrca", 1, 2), ("ret\t{c}", 1, 1),
     ("ld\t{r},(ix+7)", 3, 2), ("ld\t(iy-2),{r}", 3, 1), ("bit\t3,{r}", 2, 2),
     ("sbc\thl,{p}", 2, 1), ("ldir", 2, 1), ("out\t({b}),a", 2, 1)],
    ["bc", "de", "hl"], ("jr\t{c},{w}", 2, 0))
INTEL = Syntax(
    [("mov\t{r},{s}", 1, 14), ("mov\t{r},m", 1, 8), ("mvi\t{r},{b}", 2, 8), ("lxi\t{p},{w}", 3, 5),
     ("lxi\t{p},{w}+4*2", 3, 3), ("lda\t{w}", 3, 4), ("shld\t{w}", 3, 3), ("add\t{r}", 1, 3),
     ("ora\t{r}", 1, 4), ("cpi\t{b}", 2, 6), ("inx\t{p}", 1, 5), ("dcr\t{r}", 1, 4),
     ("push\t{p}", 1, 4), ("pop\t{p}", 1, 4), ("call\t{w}", 3, 9), ("j{c}\t{w}", 3, 3),
     ("xchg", 1, 4), ("rrc", 1, 3), ("r{c}", 1, 2), ("out\t{b}", 2, 1)],
    ["b", "d", "h"], ("j{c}\t{w}", 3, 0))


class Text:
    """A source of a given length, with the names that it has defined and still owes."""

    def __init__(self, length: int, syntax: Syntax = ZILOG) -> None:
        self.random = random.Random(length)
        self.length = length
        self.syntax = syntax
        self.lines = [f"\torg\t{ORIGIN}"]
        self.size = self.names = 0
        self.constants = [self.constant() for _ in range(min(150, length // 10))]
        self.owed = [self.name() for _ in range(min(50, length // 20))]
        self.labels: list[str] = []

    def name(self) -> str:
        self.names += 1
        return f"{self.random.choice(WORDS)}{self.names}{self.random.choice(WORDS)[:3]}"

    def number(self, limit: int) -> str:
        value = self.random.randrange(limit)
        return f"0{value:x}h" if value % 2 and f"{value:x}"[0] != "b" else str(value)

    def remark(self) -> str:
        return "; " + " ".join(self.random.choices(WORDS, k=self.random.randint(2, 6)))

    def add(self, line: str, size: int = 0) -> None:
        self.lines.append(f"{line}\t{self.remark()}" if self.random.random() < 0.3 else line)
        self.size += size

    def constant(self) -> str:
        name = self.name()
        self.add(f"{name}\tequ\t{self.number(256)}")
        return name

    def label(self) -> None:
        self.labels.append(self.owed.pop(0))
        self.owed.append(self.name())
        self.lines.append(self.labels[-1] + ":")

    def fill(self, template: str, address: str = "") -> str:
        choice = self.random.choice
        return "\t" + template.format(
            r=choice("aaabcdehl"), s=choice("abcdehl"), p=choice(self.syntax.pairs),
            c=choice(["z", "nz", "c", "nc"]),
            b=choice([choice(self.constants), self.number(256), self.number(256)]),
            w=address or choice(choice([self.labels or self.owed, self.owed])))

    def instructions(self, count: int, assembled: bool = True) -> None:
        rows = self.syntax.rows
        for template, size, _ in self.random.choices(rows, [row[2] for row in rows], k=count):
            self.add(self.fill(template), size if assembled else 0)

    def has_lines(self) -> bool:
        return len(self.lines) + len(self.owed) + 30 < self.length

    def has_room(self) -> bool:
        return self.size * self.length <= ROOM * len(self.lines)

    def finish(self) -> str:
        self.lines += [f"{name}:\tret" for name in self.owed]
        self.lines += [self.remark() for _ in range(self.length - 1 - len(self.lines))]
        return "\n".join(self.lines) + "\n\tend\n"


def add_routine(text: Text) -> None:
    text.lines += ["", text.remark(), text.remark()]
    text.label()
    for _ in range(2):
        skip = text.name()
        text.add(text.fill(text.syntax.branch[0], skip), text.syntax.branch[1])
        text.instructions(text.random.randint(2, 9))
        text.lines.append(skip + ":")
    text.add("\tret", 1)
    if text.random.random() < 0.1:
        word = text.random.choice(WORDS)
        text.add(f"\tdb\t'no {word}',13,10,0", len(word) + 6)
        text.add(text.fill("dw\t{w},{w}+1"), 4)


def add_lines_without_code(text: Text) -> None:
    text.lines.append("\tif\t0")
    text.instructions(6, assembled=False)
    text.lines += ["\tendif", text.remark()]
    for _ in range(4):
        text.constant()


def plain(length: int, syntax: Syntax = ZILOG) -> str:
    """Routines with comments, forward references and some data."""
    text = Text(length, syntax)
    while text.has_lines():
        (add_routine if text.has_room() else add_lines_without_code)(text)
    return text.finish()


def add_equate(text: Text, values: list[tuple[str, int]]) -> None:
    value = text.random.randrange(0x8000)
    definition = str(value)
    if values and text.random.random() < 0.6:
        far, near = text.random.choice(values), text.random.choice(values[-20:])
        (low, low_value), (high, high_value) = sorted([far, near], key=lambda pair: pair[1])
        definition, value = text.random.choice([
            (f"{near[0]}+3", near[1] + 3), (f"{far[0]}+5*2", far[1] + 10),
            (f"{high}-{low}", high_value - low_value),
            (f"({high}-{low})+7", high_value - low_value + 7)])
    values.append((text.name(), value))
    text.add(f"{values[-1][0]}\tequ\t{definition}")


def symbols(length: int) -> str:
    """Four lines in five are EQUs, most of them over earlier names."""
    text = Text(length)
    values: list[tuple[str, int]] = []
    while text.has_lines():
        for _ in range(4):
            add_equate(text, values)
        if text.has_room():
            text.add(text.fill("ld\t{p},{w}", text.random.choice(values)[0]), 3)
        else:
            text.lines.append(text.remark())
    return text.finish()


def table(length: int) -> str:
    """Nothing but EQUs."""
    text = Text(0)
    values: list[tuple[str, int]] = []
    for _ in range(length):
        add_equate(text, values)
    return "\n".join(text.lines[1:]) + "\n"


def macros(length: int, syntax: Syntax = ZILOG, numbered: bool = False) -> str:
    """Forty macros with IF and ELSE that call each other three deep, then calls to them.
    Macro-88's parameters are `numbered`."""
    text = Text(length, syntax)
    register, byte, address = ("#1", "#2", "#3") if numbered else ("reg", "val", "adr")
    leaves = [(template.format(r=register, b=byte, w=address), size)
              for template, size, _ in syntax.rows
              if "{" in template and not any(key in template for key in ("{p}", "{c}", "{s}"))]
    text.add("debug\tequ\t0")
    made: list[tuple[str, int]] = []
    for index in range(40):
        body = [text.random.choice(leaves)]
        if index >= 14:
            inner = [text.random.choice(made[:14]), text.random.choice(made[:28])]
            body = [(f"{name}\t{register},{byte},{address}+1", size) for name, size in inner]
        made.append((text.name(), sum(size for _, size in body)))
        text.lines += [made[-1][0] + ("\tmacro" if numbered else "\tmacro\treg,val,adr"),
                       "\tif\tdebug", *(f"\t{line}" for line, _ in leaves[:3]), "\telse",
                       *(f"\t{line}" for line, _ in body), "\tendif", "\tendm"]
    while text.has_lines():
        name, size = text.random.choice(made)
        if not text.has_room():
            text.lines.append(text.remark())
        elif text.random.random() < 0.05:
            text.label()
        else:
            text.add(text.fill(name + "\t{r},{b},{w}"), size)
    return text.finish()


def modules(count: int) -> list[str]:
    """Small modules that call each other; 10,000 of them still fit."""
    others = random.Random(count)
    sources = []
    for index in range(count):
        other = (index + others.randrange(1, count)) % count
        sources.append(f"\tpublic\tentry{index}\n\textrn\tentry{other}\n\tcseg\nentry{index}:\n"
                       f"\tcall\tentry{other}\n\tjr\tnz,entry{index}\n\tret\n\tend\n")
    return sources
