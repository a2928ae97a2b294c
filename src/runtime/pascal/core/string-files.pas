// The text files behind str, writestr and readstr.

var Writer: Text;
var Reader: Text;

// Uses of the writer nest, since a value to be written may itself come from str. Each keeps where the outer one began.
var WrittenStart: LongInt;

function RecordOf(var f: FileRec): PFileRec;
begin
  Result := @f
end;

function StringWriter: Pointer;
  var f: PFileRec;
  var outerStart: LongInt;
begin
  f := RecordOf(Writer);
  f^.Mode := Writing;
  f^.Medium := InMemory;
  HasOtherMedia := True;
  outerStart := WrittenStart;
  PutInWindow(f^, @outerStart, SizeOf(outerStart));
  WrittenStart := f^.Position;
  Result := f
end;

function WrittenString: AnsiString;
  var f: PFileRec;
begin
  f := RecordOf(Writer);
  AssignBytes(Result, f^.Window + WrittenStart, f^.Position - WrittenStart);
  f^.Position := WrittenStart - SizeOf(WrittenStart);
  WrittenStart := PLongInt(f^.Window + f^.Position)^
end;

function StringReader(const s: array of Char): Pointer;
  var f: PFileRec;
begin
  f := RecordOf(Reader);
  Rewind(f^, Reading, InMemory);
  AssignBytes(f^.Storage, @s[0], Length(s));
  f^.Window := PChar(Pointer(f^.Storage));
  f^.Limit := Length(s);
  Result := f
end;
