program Integers;
const Table: array [1..3] of record small: byte; big: int64 end = ((small: 200; big: -1), (small: 1; big: 1 shl 40), (small: 0; big: 0));
var b: byte; s: shortint; w: word; i: integer; l: longint; c: cardinal; n: int64; q: qword;
  overlay: array [0..3] of byte absolute l;

function Next: integer;
const count: integer = 0;
begin inc(count); Next := count end;

procedure Three(a, b, c: integer);
begin writeln(a, b, c) end;

begin
  b := 250; inc(b, 10); s := 127; inc(s); w := 0; dec(w); i := 30000;
  writeln(b, ' ', s, ' ', w, ' ', i * i * i, ' ', integer(i + i), ' ', not b);
  l := -8; c := 4000000000; n := c; q := high(qword);
  writeln(l shr 1, ' ', l div 3, ' ', l mod 3, ' ', c + l, ' ', c > l, ' ', c div 7, ' ', n * 3);
  writeln(q, ' ', q div 10, ' ', q mod 1000, ' ', q > c, ' ', q shr 60, ' ', q / 1e19:0:3);
  l := $12345678; writeln(overlay[0], ' ', byte(l), ' ', l and $FF00 shr 8, ' ', sqr(l), ' ', l xor -1);
  writeln(Table[1].small + Table[2].big, ' ', sizeof(Table), ' ', low(s), ' ', high(w));
  for b := 254 to 255 do write(b, ' ');
  for s := -127 downto -128 do write(s, ' ');
  for c := 4294967294 to 4294967295 do write(c, ' ');
  writeln(b);
  Three(Next, Next, Next);
  for i := 1 to 10 do
  begin
    if odd(i) then continue;
    if i > 6 then break;
    write(i)
  end;
  writeln(round(2.5), round(3.5), trunc(-1.9));
  exit;
  writeln('not reached')
end.
