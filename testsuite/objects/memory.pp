{ Variables, strings and routines of C's, which lie beyond 32 bits; and a unit's own state. C's side is memory.c. }
unit memory;
{$mode objfpc}{$H+}
interface

type
  Point = record tag: char; x: double; y: longint end;
  Trio = array[1..3] of smallint;
  Node = ^Cell;
  Cell = record value: longint; next: Node end;
  Step = function(x: longint; y: double): longint; cdecl;

procedure Exchange(var a, b: longint);
procedure Twice(var a, b: longint);
procedure Move(var p: Point; constref by: Point; constref times: int64);
function Total(const t: Trio): longint;
procedure Squares(var a: array of int64);
function Find(s: PChar; c: char): PChar;
procedure Fill(buffer: PChar; count: longint);
procedure Greet(const name: string; const short: shortstring);
function Push(list: Node; value: longint): Node;
function Sum(list: Node): longint;
function Apply(f: Step; x: longint): longint;
function Count: longint;

implementation
uses strings;

var
  calls: longint;
  names: string = 'seen:';

procedure Exchange(var a, b: longint);
var t: longint;
begin t := a; a := b; b := t end;

procedure Twice(var a, b: longint);
begin a := a + 1; b := b + 1 end;

procedure Move(var p: Point; constref by: Point; constref times: int64);
begin p.tag := by.tag; p.x := p.x + times * by.x; p.y := p.y + times * by.y end;

function Total(const t: Trio): longint;
begin result := t[1] + t[2] + t[3] end;

procedure Squares(var a: array of int64);
var i: longint;
begin for i := 0 to high(a) do a[i] := a[i] * a[i] end;

function Find(s: PChar; c: char): PChar;
begin result := StrScan(s, c) end;

procedure Fill(buffer: PChar; count: longint);
begin FillChar(buffer^, count, '*'); buffer[count] := #0 end;

procedure Greet(const name: string; const short: shortstring);
begin names := names + ' ' + name + short; writeln(names) end;

function Push(list: Node; value: longint): Node;
begin new(result); result^.value := value; result^.next := list end;

function Sum(list: Node): longint;
begin if list = nil then result := 0 else result := list^.value + Sum(list^.next) end;

function Apply(f: Step; x: longint): longint;
begin if assigned(f) then result := f(f(x, 2), 3) else result := -1 end;

function Count: longint;
begin calls := calls + 1; result := calls end;

initialization
  calls := 10
finalization
  writeln('counted to ', calls)
end.
