{ Every kind of number, in and out. C's side is numbers.c. }
library numbers;
{$mode objfpc}
uses ctypes;

type Colour = (Red, Green, Blue);

function c_shortint(x: shortint): shortint; cdecl; external;
function c_byte(x: byte): byte; cdecl; external;
function c_smallint(x: smallint): smallint; cdecl; external;
function c_word(x: word): word; cdecl; external;
function c_longint(x: longint): longint; cdecl; external;
function c_longword(x: longword): longword; cdecl; external;
function c_boolean(x: boolean): boolean; cdecl; external;
function c_char(x: char): char; cdecl; external;
function c_single(x: single): single; cdecl; external;
function Wide(x: int64): int64; cdecl; external name 'c_int64';
function Many(a: shortint; b: double; c: word; d: single; e, f, g, h: longint; i: int64; j: byte;
  k, l, m, n, o, p, q: double; r: single; s: smallint): double; cdecl; external 'c' name 'c_many';
function isdigit(c: cint): longbool; cdecl; external 'c';
function cos(x: cdouble): cdouble; cdecl; external 'm';

function Narrow(a: shortint; b: byte; c: smallint; d: word; e: longint; f: longword): int64; cdecl;
begin
  writeln(a, ' ', b, ' ', c, ' ', d, ' ', e, ' ', f);
  result := int64(a) + b + c + d + e + f
end;

function Others(t: boolean; c: char; k: Colour; q: qword): char; cdecl;
begin
  writeln(t, ' ', ord(t), ' ', c, ' ', k, ' ', q);
  result := upcase(c)
end;

function Spread(a: shortint; b: double; c: word; d: single; e, f, g, h: longint; i: int64; j: byte;
  k, l, m, n, o, p, q: double; r: single; s: smallint): double; cdecl;
begin
  writeln(a, ' ', b:0:1, ' ', c, ' ', d:0:1, ' ', e, f, g, h, ' ', i, ' ', j, ' ', k:0:0, l:0:0, m:0:0, n:0:0, o:0:0,
    p:0:0, q:0:0, ' ', r:0:2, ' ', s);
  result := Many(a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r, s)
end;

function Halve(x: single): single; cdecl;
begin
  result := c_single(x) / 2
end;

procedure CallC; cdecl;
begin
  writeln(c_shortint(-100), ' ', c_byte(200), ' ', c_smallint(-30000), ' ', c_word(60000));
  writeln(c_longint(-2000000000), ' ', c_longword(4000000000), ' ', Wide(-5000000000));
  writeln(c_boolean(true), ' ', c_boolean(false), ' ', c_char('a'));
  writeln(isdigit(ord('7')), ' ', isdigit(ord('x')), ' ', cos(0):0:1)
end;

exports Narrow, Others, Spread name 'spread', Halve, CallC;
end.
