{ Strings are compared eight bytes at a time: the first difference decides, wherever it is and whatever follows it. }
{$mode objfpc}
program order;
uses SysUtils;
const letters: array[0..4] of Char = (#1, 'a', 'b', #128, #255);
var a, b: ShortString; place, x, y, i, total: LongInt;
begin
  for place := 1 to 19 do begin
    total := 0;
    for x := 0 to 4 do
      for y := 0 to 4 do begin
        a := ''; b := '';
        for i := 1 to 19 do begin
          if i < place then begin a := a + 'm'; b := b + 'm' end
          else if i = place then begin a := a + letters[x]; b := b + letters[y] end
          else begin a := a + letters[y]; b := b + letters[x] end
        end;
        total := (total * 7 + Ord(a < b) + 2 * Ord(a = b) + CompareStr(a, b) + Pos(Copy(b, place, 3), a) + 300) mod 100003
      end;
    WriteLn(place, ' ', total)
  end
end.
