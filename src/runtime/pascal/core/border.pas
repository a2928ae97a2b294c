// Addresses from C. They have 64 bits, and Pascal's code reaches only the low 2 GB. What lies beyond is far.

function FarByte(address: Int64): LongInt; external 'sys-far-byte';
procedure FarCopy(target, source: Int64; count: LongInt); external 'sys-far-copy';

// A string may be written to, and nothing tells how much room C has for it.
const SpareChars = 4096;

// A copy of far memory that lasts for one call.
type PLoan = ^Loan;
type Loan = record
  Next: PLoan;
  Origin: Int64;
  Bytes: PChar;
  Size: LongInt;
  IsChanged, IsString: Boolean
  end;

function IsNear(address: Int64): Boolean;
begin
  Result := address shr 31 = 0
end;

function NearAddress(address: Int64; line: LongInt): Pointer;
begin
  if not IsNear(address) then
    Fail('a pointer from C is beyond the low 2 GB; take a var parameter, or keep the address in a PtrUInt', line);
  Result := Pointer(LongInt(address))
end;

function FarLength(address: Int64): LongInt;
begin
  Result := 0;
  while FarByte(address + Result) <> 0 do Inc(Result)
end;

function NewLoan(var loans: PLoan; address: Int64; size, line: LongInt): PLoan;
begin
  Result := PLoan(Allocate(SizeOf(Loan), line));
  Result^.Next := loans;
  Result^.Origin := address;
  Result^.Bytes := PChar(Allocate(size, line));
  Result^.Size := size;
  Result^.IsChanged := False;
  Result^.IsString := False;
  loans := Result
end;

// An argument that lies within an earlier one shares its copy.
function Borrow(var loans: PLoan; address, size: Int64; isChanged: Boolean; line: LongInt): Pointer;
  var it: PLoan;
begin
  if size < 0 then Fail('an array from C has a negative length', line);
  if IsNear(address) then Exit(Pointer(LongInt(address)));
  if size > LargestBlock then Fail('out of memory', line);
  it := loans;
  while (it <> nil) and (it^.IsString or (address < it^.Origin) or (address + size > it^.Origin + it^.Size)) do
    it := it^.Next;
  if it = nil then
  begin
    it := NewLoan(loans, address, size, line);
    FarCopy(LongInt(it^.Bytes), address, size)
  end;
  if isChanged then it^.IsChanged := True;
  Result := it^.Bytes + LongInt(address - it^.Origin)
end;

function BorrowShort(var loans: PLoan; address: Int64; line: LongInt): Pointer;
begin
  Result := Borrow(loans, address, FarByte(address) + 1, False, line)
end;

// The copy is followed by zeros, and those by a second copy, which shows afterwards what has been changed.
function BorrowChars(var loans: PLoan; address: Int64; line: LongInt): Pointer;
  var it: PLoan;
  var count: LongInt;
begin
  if IsNear(address) then Exit(Pointer(LongInt(address)));
  count := FarLength(address);
  it := NewLoan(loans, address, 2 * count + SpareChars + 1, line);
  it^.Size := count;
  it^.IsString := True;
  FarCopy(LongInt(it^.Bytes), address, count);
  FillBytes(it^.Bytes + count, SpareChars + 1, 0);
  CopyBytes(it^.Bytes + count + SpareChars + 1, it^.Bytes, count);
  Result := it^.Bytes
end;

// A string that is left as it was is not written back, since it may be a constant.
procedure RepayChars(it: PLoan; line: LongInt);
  var count, same: LongInt;
  var old: PChar;
begin
  count := it^.Size;
  if it^.Bytes[count + SpareChars] <> #0 then Fail('a string from C has grown by more than 4095 characters', line);
  old := it^.Bytes + count + SpareChars + 1;
  same := 0;
  while (same < count) and (it^.Bytes[same] = old[same]) do Inc(same);
  Inc(count, PCharLength(it^.Bytes + count));
  if same < count then FarCopy(it^.Origin, LongInt(it^.Bytes), count + 1)
end;

procedure RepayLoans(var loans: PLoan; line: LongInt);
  var it: PLoan;
begin
  while loans <> nil do
  begin
    it := loans;
    loans := it^.Next;
    if it^.IsString then RepayChars(it, line);
    if it^.IsChanged then FarCopy(it^.Origin, LongInt(it^.Bytes), it^.Size);
    Free(it^.Bytes);
    Free(it)
  end
end;

// An address in a copy stands for that place in the original.
function FarAddress(var loans: PLoan; p: Pointer): Int64;
  var it: PLoan;
  var offset, room: LongInt;
begin
  it := loans;
  while it <> nil do
  begin
    offset := LongInt(p) - LongInt(it^.Bytes);
    room := it^.Size;
    if it^.IsString then Inc(room, SpareChars);
    if (offset >= 0) and (offset < room) then Exit(it^.Origin + offset);
    it := it^.Next
  end;
  Result := LongInt(p)
end;

// Nothing tells when the program has done with the copy, so it is never freed.
function KeptChars(address: Int64; line: LongInt): Pointer;
  var size: LongInt;
begin
  if IsNear(address) then Exit(Pointer(LongInt(address)));
  size := FarLength(address) + 1;
  Result := Allocate(size, line);
  FarCopy(LongInt(Result), address, size)
end;

procedure AssignFarChars(var s: AnsiString; address: Int64);
begin
  if address = 0 then Exit;
  ResizeString(s, FarLength(address));
  FarCopy(LongInt(Pointer(s)), address, Length(s))
end;

var NoChars: Char;

// An empty long string is nil, where C expects a #0.
function CharsOf(s: Pointer): Pointer;
begin
  if s = nil then Result := @NoChars else Result := s
end;

var CodeCells: PLoan;

// Where the address of a routine of C's is kept, for a procedure value to refer to.
function CodeCell(address: Int64; line: LongInt): Pointer;
  var it: PLoan;
begin
  it := CodeCells;
  while (it <> nil) and (it^.Origin <> address) do it := it^.Next;
  if it = nil then it := NewLoan(CodeCells, address, 0, line);
  Result := @it^.Origin
end;

procedure UnfitCallback(line: LongInt);
begin
  Fail('only a routine of the outermost level can be passed to an external one', line)
end;

procedure JumpOutOfExport(line: LongInt);
begin
  Fail('a goto cannot leave a routine that was called from outside the object', line)
end;
