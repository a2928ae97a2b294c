program Data(output);
type
  colour = (red, green, blue);
  link = ^shape;
  shape = record
    next: link;
    case kind: colour of
      red: (radius: real);
      green, blue: (width, height: 0..1000)
  end;
  word5 = packed array [1..5] of char;
var
  list, p: link;
  c: colour;
  i: integer;
  primes, odds: set of 0..63;
  name: word5;
  loose: array [0..9] of char;
  shapes: file of shape;
  notes: text;
begin
  list := nil;
  for c := red to blue do
  begin
    new(p);
    with p^ do
    begin
      next := list;
      kind := c;
      if c = red then radius := 1.25 else begin width := 300 + ord(c); height := 7 end
    end;
    list := p
  end;
  rewrite(shapes);
  while list <> nil do
  begin
    shapes^ := list^; put(shapes);
    p := list; list := list^.next; dispose(p)
  end;
  reset(shapes);
  while not eof(shapes) do
  begin
    case shapes^.kind of
      red: writeln(shapes^.radius:6:2);
      green, blue: writeln(shapes^.width * shapes^.height:6)
    end;
    get(shapes)
  end;

  primes := [2, 3, 5, 7, 11, 13]; odds := [];
  for i := 0 to 7 do odds := odds + [2 * i + 1];
  for i := -1 to 64 do if i in odds - primes then write(i:3);
  writeln(primes * odds <= odds, primes = odds, [3..5] >= [4]);

  for i := 0 to 9 do loose[i] := chr(ord('a') + i);
  pack(loose, 2, name);
  writeln(name, name < 'cdeff', name:3);

  rewrite(notes); writeln(notes, 12:1, ' ', -3.5:4:1, 'x'); reset(notes);
  read(notes, i); write(i:1);
  while not eoln(notes) do begin write(notes^); get(notes) end;
  writeln
end.
