// The Mersenne Twister, MT19937.

const TwisterLength = 624;
const TwisterShift = 397;

var Twister: array[0..TwisterLength - 1] of LongWord;
var TwisterIndex: LongInt;
var IsSeeded: Boolean;

// Seeding leaves RandSeed complemented, so that setting it to the same seed again is noticed.
var SeedAsLeft: LongWord;

procedure SeedTwister;
  var i: LongInt;
begin
  Twister[0] := RandSeed;
  for i := 1 to TwisterLength - 1 do
    Twister[i] := LongWord(1812433253 * Int64(Twister[i - 1] xor (Twister[i - 1] shr 30)) + i);
  TwisterIndex := 0;
  IsSeeded := True;
  RandSeed := not RandSeed;
  SeedAsLeft := RandSeed
end;

function NextRandom: LongWord;
  var i, next, distant: LongInt;
  var y: Int64;
begin
  if (RandSeed <> SeedAsLeft) or not IsSeeded then SeedTwister;
  i := TwisterIndex;
  if i = TwisterLength - 1 then next := 0 else next := i + 1;
  distant := i + TwisterShift;
  if distant >= TwisterLength then Dec(distant, TwisterLength);
  TwisterIndex := next;
  y := (Int64(Twister[i]) and 2147483648) or (Twister[next] and $7FFFFFFF);
  y := Int64(Twister[distant]) xor (y shr 1) xor (-(y and 1) and 2567483615);
  Twister[i] := y;
  y := y xor (y shr 11);
  y := y xor ((y shl 7) and 2636928640);
  y := y xor ((y shl 15) and 4022730752);
  Result := y xor (y shr 18)
end;
