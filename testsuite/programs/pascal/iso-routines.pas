program Routines(output);
label 99;
var depth: integer;

function Apply(function f(x: integer): integer; x: integer): integer;
begin Apply := f(f(x)) end;

{ Knuth's test: each activation of B changes the k of the activation that made it. }
function A(k: integer; function x1: integer; function x2: integer; function x3: integer;
  function x4: integer; function x5: integer): integer;
  function B: integer;
  begin k := k - 1; B := A(k, B, x1, x2, x3, x4) end;
begin
  if k <= 0 then A := x4 + x5 else A := B
end;
function One: integer; begin One := 1 end;
function MinusOne: integer; begin MinusOne := -1 end;
function Zero: integer; begin Zero := 0 end;

procedure Outer(step: integer);
  label 1;
  var total: integer;
  function AddStep(x: integer): integer;
    procedure Note; begin total := total + 1 end;
  begin Note; AddStep := x + step end;
  function Dive(n: integer): integer;
  begin
    depth := n;
    if n = step then goto 1;
    if n > 20 then goto 99;
    Dive := 1 + Dive(n + 1)
  end;
begin
  total := 0;
  writeln(Apply(AddStep, 10):1);
  writeln('never ', Dive(0):1);
1: writeln;
  writeln(total:1, ' calls, left at ', depth:1)
end;

begin
  writeln(A(10, One, MinusOne, MinusOne, One, Zero):1);
  Outer(3);
  Outer(50);
  writeln('not reached');
99: writeln('out at ', depth:1)
end.
