{ A main program that calls the C library and caller.c, which call back. }
program caller;
{$mode objfpc}
{$linklib c}

const libc = 'c';
type
  Compare = function(a, b: PLongInt): longint; cdecl;
  Pair = record small: byte; large: int64 end;

function printf(format: PChar): longint; cdecl; varargs; external libc;
function snprintf(buffer: PChar; size: PtrUInt; format: PChar; rest: array of const): longint; cdecl; external 'c';
function Length0(const s: ansistring): PtrUInt; cdecl; external 'c' name 'strlen';
procedure qsort(var first; count, size: PtrUInt; order: Compare); cdecl; external;
function strerror(number: longint): PChar; cdecl; external;
function getchar: longint; cdecl; external;
procedure never_defined; cdecl; external;
procedure grow(var p: Pair; constref by: longint); cdecl; external;
function total(const a: array of longint): longint; external;
procedure keep(var x: longint); cdecl; external;
procedure disturb; cdecl; external;

var
  a: array[1..5] of longint = (30, -1, 200, 4, 15);
  buffer: array[0..31] of char;
  p: Pair;
  setting, counter, kept, seen, i: longint;
  cells: array[0..3] of longint;
  line: string;

function Up(a, b: PLongInt): longint; cdecl;
begin result := a^ - b^ end;

function Down(a, b: PLongInt): longint; cdecl;
begin result := b^ - a^ end;

{ Only C calls these with other arguments, or at all. }
procedure Bump(by: longint);
begin seen := seen + counter; counter := counter + by; setting := 9; cells[2] := by end;

function Sign(x: longint): longint; public name 'pascal_sign';
begin if x < 0 then result := -1 else result := 1 end;

procedure Local;
var x: longint;
begin x := 1; keep(x); x := x + 1; disturb; writeln(x); keep(kept) end;

begin
  setting := 5;
  write('one ');
  line := 'short';
  printf('%s %d %ld %.2f %c %s'#10, 'two', -3, 4000000000, 0.5, 'x', line);
  snprintf(buffer, sizeof(buffer), '%d-%s', [7, 'up']);
  writeln(buffer, ' ', Length0(''), Length0('four'), ' ', strerror(2));
  qsort(a, 5, 4, @Up);
  write(a[1], ' ', a[5], ' ');
  qsort(a, 5, 4, @Down);
  writeln(a[1], ' ', a[5], ' ', total(a), ' ', Sign(3));
  p.small := 1; p.large := 1 shl 20;
  grow(p, 4096);
  writeln(p.small, ' ', p.large);

  keep(kept);
  for i := 1 to 20 do
  begin
    counter := counter + 1; cells[2] := 0; kept := i;
    disturb;
    cells[1] := cells[1] + cells[2] + kept
  end;
  counter := 1000; disturb; counter := 0;
  writeln(setting, ' ', seen, ' ', cells[1]);
  Local;

  readln(line);
  write(line, chr(getchar));
  readln(line);
  writeln('|', line, ' ', ParamStr(1))
end.
