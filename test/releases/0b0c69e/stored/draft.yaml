# A draft. Check how each formula was read, and turn each `given` that should follow into a `claim`.

title: A stored paper
source: paper.tex
steps:
  - id: square
    claim: (a + b)^2 = a^2 + 2*a*b + b^2
    assume: [a > 0]
    note: line 6
  - id: slip
    claim: (x - y)^2 = x^2 + 2*x*y + y^2
    correction: (x - y)^2 = x^2 - 2*x*y + y^2
    note: "line 8: it does not follow as printed, but does after one small edit"
