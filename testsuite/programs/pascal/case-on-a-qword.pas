program qwords;
var
  q: qword;
begin
  while not seekeof do
  begin
    read(q);
    case q of
      1..5: write('low ');
      9223372036854775800..9223372036854775815: write('across ');
      18446744073709551615: write('top ');
    else
      write('else ');
    end;
    case q of
      5..18446744073709551615: writeln('span');
    else
      writeln('else');
    end;
  end;
end.
