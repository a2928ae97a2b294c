{$mode objfpc}{$H+}
program Copies;
uses SysUtils;
type
  Tag = array[1..4] of Char;
  Pair = record x, y: SmallInt end;
  Span = record low, high: LongInt end;
  Person = record age: LongInt; name: string; friends: array[1..2] of string end;
const Someone: Pair = (x: 1; y: -2);
var
  a, b: Tag;
  p: Pair;
  s, t: Span;
  people: array of Person;
  spare: Person;
  count: LongWord;
  i: LongInt;

function Swapped(q: Pair): Pair;
begin
  Result.x := q.y; Result.y := q.x
end;

begin
  a := 'wxyz'; b := a;
  p := Swapped(Someone); p := Swapped(Swapped(p));
  s.low := -70000; s.high := 70000; t := s;
  WriteLn(b, ' ', p.x, ' ', p.y, ' ', t.low, ' ', t.high);
  for i := 0 to 2 do
  begin
    spare.age := i; spare.name := 'name' + IntToStr(-i); spare.friends[2] := 'friend' + IntToStr(i);
    SetLength(people, i + 1);
    people[i] := spare
  end;
  for spare in people do WriteLn(spare.age, spare.name, spare.friends[1], spare.friends[2]);
  count := Length(people);
  WriteLn(count > 2, ' ', count <= 2)
end.
