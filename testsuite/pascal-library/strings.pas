{$mode objfpc}
program StringRoutines;
uses Strings;
var s: string; short: string[5]; long, other: AnsiString; i: LongInt; padded: array[1..4] of Char; space1: array[0..40] of Char; p: PChar;
begin
  s := 'Hello, world';
  long := s;
  WriteLn(Copy(s, 8, 5), Copy(s, 0, 2), Copy(s, 11, 9), Copy(s, 20, 1), Copy(s, 2, -1), '|', Copy(long, 8, 5), Copy(long, -1, 3), Copy(long, 13, 1));
  WriteLn(Pos('o', s), Pos('o', s, 6), Pos('world', long), Pos('', s), Pos('worlds', s));
  Delete(s, 6, 1); Delete(s, 0, 3); Delete(s, 9, 99); Insert('big ', s, 7); Insert('<', s, -4); Insert('>', s, 99);
  other := long;
  Delete(long, 1, 7); Insert(long, long, 3); Insert('!', long, 99);
  WriteLn(s, long, other);
  short := 'abcd'; Insert('XY', short, 2); WriteLn(short); short := short + short; WriteLn(short);
  WriteLn(UpCase('q'), UpCase(s), UpCase(other), LowerCase('Q'), LowerCase(s), LowerCase(other));
  long := '';
  for i := 1 to 20 do long := long + long + Chr(64 + i);
  other := long; other[2] := '-';
  WriteLn(Length(long), Copy(long, 1, 9), Copy(other, 1, 9), long < other, long > Copy(long, 1, 100), s <= s);
  s := StringOfChar('x', 200); s := s + s; Write(Length(s), Space(3));
  padded := 'ab'; WriteLn(Ord(padded[3]));
  WriteLn(HexStr(255, 4), ' ', BinStr(5, 8), ' ', OctStr(64, 4));
  StrPCopy(space1, 'one'); StrCat(space1, ' two'); StrLCat(space1, ' three', 10); p := StrNew(space1);
  WriteLn(StrPas(p), StrLen(p), StrComp(p, 'one') > 0, StrIComp('ab', 'AB'), StrLComp('abc', 'abd', 2), StrLIComp('a', 'B', 1) < 0);
  WriteLn(StrScan(p, 't'), '|', StrRScan(p, 't'), '|', StrPos(p, 'wo'), '|', StrEnd(p) - p, StrPos(p, 'x') = nil);
  Write(StrUpper(p)); Write(StrLower(p)); StrCopy(StrECopy(space1, 'a'), 'b'); WriteLn(StrPas(space1));
  SetString(s, p, 3); SetString(long, p + 4, 3); UniqueString(long); WriteLn(s, long);
  StrDispose(p)
end.
