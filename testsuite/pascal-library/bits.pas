{$mode objfpc}
program Bits;
var b: Byte; w: Word; n: LongInt; d: LongWord; q: QWord; i, low1, high1: LongInt; s, t: set of Byte;

procedure Show(const members: array of Byte);
var m: Byte;
begin
  for m in members do Write(Ord(m in s));
  WriteLn
end;

begin
  b := $A1; w := $1234; n := -$12345678; d := $80000001; q := $0102030405060708;
  WriteLn(Hi(b), ' ', Lo(b), ' ', Hi(w), ' ', Lo(w), ' ', Swap(w), ' ', Hi(n), ' ', Lo(n), ' ', Swap(n), ' ', Hi(q), ' ', Lo(q), ' ', Swap(q));
  WriteLn(RolByte(b, 3), ' ', RorByte(b), ' ', RolWord(w, 4), ' ', RorWord(w, 4), ' ', RolDWord(d), ' ', RorDWord(d, 4), ' ', RolQWord(q, 60), ' ', RorQWord(q, 0));
  WriteLn(SarShortint(-100, 2), ' ', SarSmallint(-3), ' ', SarLongint(n, 8), ' ', SarInt64(n, 40), ' ', PopCnt(q), ' ', BsrQWord(q), ' ', BsfQWord(q), ' ', BsrDWord(d), ' ', BsfByte(b));
  WriteLn(SwapEndian(w), ' ', NtoBE(d), ' ', BEtoN(q), ' ', NtoLE(n), ' ', LEtoN(w));
  low1 := 60; high1 := 130;
  s := [low1..high1, low1 * 4]; t := [0, 64, 255, high1..low1];
  Show([59, 60, 63, 64, 128, 130, 131, 240]);
  WriteLn(t <= s, s * t <= s, s = s + t * s, s <> t);
  s := (s >< t) - [61];
  Show([0, 60, 61, 64, 255]);
  for i := 1 to 700 do n := Random(1000);
  Write(n, ' ');
  RandSeed := 42; Write(Random(100), ' ', Random(Int64(1) shl 40), ' ', Random:0:9, ' ');
  RandSeed := 42; WriteLn(Random(100))
end.
