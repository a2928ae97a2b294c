{ Each kind of loop that is vectorised, at every length, and loops like them that must not be. }
{$mode objfpc}
program vectors;
const last = 90;
var
  a, b: array[0..last] of LongInt;
  tiny: array[0..last] of ShortInt;
  small: array[0..last] of SmallInt;
  wide: array[0..last] of Int64;
  x, y: array[0..last] of Double;
  s, t: array[0..last] of Single;
  seed: LongInt;

function Next: LongInt;
begin
  seed := (seed * 1103 + 12347) mod 1000003;
  Next := seed mod 41 - 20
end;

procedure Scramble;
var i: LongInt;
begin
  for i := 0 to last do begin
    a[i] := Next; b[i] := Next; tiny[i] := Next * 6; small[i] := Next * 1500; wide[i] := Next;
    x[i] := Next; y[i] := Next; s[i] := Next; t[i] := Next
  end
end;

function Digest(sofar: Int64): Int64;
var i: LongInt;
begin
  for i := 0 to last do
    sofar := (sofar * 31 + a[i] + 3 * b[i] + tiny[i] + small[i] + wide[i] mod 1000003
      + Round(x[i] * 1024) + Round(y[i] * 2) + Round(s[i] * 64)) mod 1000000007;
  Digest := sofar
end;

procedure Fill(n, k: LongInt);
var i: LongInt;
begin
  for i := 1 to n do begin a[i] := k; b[i] := -1 end
end;

procedure Counting(n, k: LongInt);
var i: LongInt;
begin
  for i := 1 to n do a[i] := i * 3 + k;
  for i := n downto 1 do b[i] := i xor k
end;

procedure Arithmetic(n, k: LongInt);
var i: LongInt;
begin
  for i := 1 to n do a[i] := a[i] * b[i] - (a[i] shl 3) + b[i] div 4;
  for i := 1 to n do b[i] := (-a[i] or 5) xor (b[i] and k)
end;

procedure Shifted(n, k: LongInt);
var i: LongInt;
begin
  for i := 1 to n do a[i] := a[i + 1] + 1;
  for i := n downto 1 do b[i + 1] := b[i] + 1
end;

procedure Recurrence(n, k: LongInt);
var i: LongInt;
begin
  for i := 1 to n do a[i + 3] := a[i] + 1;
  for i := 1 to n do b[i + 4] := b[i] + 1;
  for i := 1 to n do a[i + 8] := a[i] xor i
end;

procedure AnyDistance(n, k: LongInt);
var i: LongInt;
begin
  for i := 10 to n do a[i + k] := a[i] + 1;
  for i := n downto 10 do b[i] := b[i + k] * 2
end;

procedure Conditional(n, k: LongInt);
var i: LongInt;
begin
  for i := 1 to n do if a[i] < b[i] then a[i] := b[i] + k;
  for i := 1 to n do
    if (a[i] >= k) and (b[i] <> 3) then b[i] := 1 else if a[i] = b[i] then b[i] := 2 else b[i] := -b[i]
end;

procedure Totals(n, k: LongInt);
var i: LongInt; sum, bits, count: LongInt;
begin
  sum := k; bits := k; count := 0;
  for i := 1 to n do begin sum := sum + a[i]; bits := bits xor b[i] end;
  for i := 1 to n do if a[i] > k then count := count + 1;
  for i := 1 to n do if b[i] <= k then sum := sum - a[i];
  a[0] := sum; b[0] := bits + count
end;

procedure Extremes(n, k: LongInt);
var i: LongInt; least, greatest: LongInt;
begin
  least := k; greatest := k;
  for i := 1 to n do begin
    if a[i] < least then least := a[i];
    if b[i] > greatest then greatest := b[i]
  end;
  a[0] := least; b[0] := greatest
end;

procedure Masks(n, k: LongInt);
var i: LongInt; every, some: LongInt;
begin
  every := -1; some := 0;
  for i := 1 to n do begin every := every and (a[i] or 21); some := some or (b[i] and 1020) end;
  a[0] := every; b[0] := some
end;

procedure Bytes(n, k: LongInt);
var i: LongInt;
begin
  for i := 1 to n do tiny[i] := tiny[i] + tiny[i + 1] + k;
  for i := 1 to n do tiny[i] := 7 - tiny[i];
  for i := 1 to n do a[i] := a[i] + tiny[i]
end;

procedure Words(n, k: LongInt);
var i: LongInt;
begin
  for i := 1 to n do small[i] := small[i] * k + small[i + 1];
  for i := 1 to n do small[i] := small[i + 2] - small[i];
  for i := 1 to n do a[i] := a[i] + small[i]
end;

procedure Longs(n, k: LongInt);
var i: LongInt; sum: Int64;
begin
  sum := k;
  for i := 1 to n do wide[i] := (wide[i] shl 33) + (wide[i + 1] shr 1) - sum;
  for i := 1 to n do if (wide[i] > sum) or (wide[i] = 2) then wide[i] := 2;
  for i := 1 to n do sum := sum + wide[i];
  wide[0] := sum
end;

procedure Doubles(n, k: LongInt);
var i: LongInt;
begin
  for i := 1 to n do x[i] := (x[i] * y[i] + y[i + 1]) / 3 - k;
  for i := 1 to n do if x[i] < y[i] then x[i] := y[i];
  for i := 1 to n do if (x[i] = y[i]) or (x[i] <= 7) then y[i] := 0.5
end;

procedure Singles(n, k: LongInt);
var i: LongInt;
begin
  for i := 1 to n do s[i] := (s[i] * t[i] + t[i + 1]) / 3 - t[i]
end;

procedure Crowded(n, k: LongInt);
var i: LongInt;
begin
  for i := 1 to n do
    a[i] := (b[i] xor 3) + (b[i] xor 10) + (b[i] xor 17) + (b[i] xor 24) + (b[i] xor 31) + (b[i] xor 38) +
      (b[i] xor 45) + (b[i] xor 52) + (b[i] xor 59) + (b[i] xor 66) + (b[i] xor 73) + (b[i] xor 80) +
      (b[i] xor 87) + (b[i] xor 94) + (b[i] xor 101) + (b[i] xor 108) + (b[i] xor 115) + (b[i] xor 122)
end;

procedure WithTwoEnds(n, k: LongInt);
var i: LongInt;
begin
  i := k + 10;
  while (i <= n) and (i < 37) do begin a[i] := b[i] - 1; i := i + 1 end;
  b[0] := i
end;

type Loop = procedure(n, k: LongInt);

procedure Show(const name: ShortString; run: Loop);
var n: LongInt; total: Int64;
begin
  total := 0;
  for n := 0 to 75 do begin
    Scramble;
    run(n, n mod 19 - 9);
    total := Digest(total)
  end;
  WriteLn(name, ' ', total)
end;

begin
  seed := 1;
  Show('Fill', @Fill);
  Show('Counting', @Counting);
  Show('Arithmetic', @Arithmetic);
  Show('Shifted', @Shifted);
  Show('Recurrence', @Recurrence);
  Show('AnyDistance', @AnyDistance);
  Show('Conditional', @Conditional);
  Show('Totals', @Totals);
  Show('Extremes', @Extremes);
  Show('Masks', @Masks);
  Show('Bytes', @Bytes);
  Show('Words', @Words);
  Show('Longs', @Longs);
  Show('Doubles', @Doubles);
  Show('Singles', @Singles);
  Show('Crowded', @Crowded);
  Show('WithTwoEnds', @WithTwoEnds)
end.
