// Opening and closing files.

const WindowSize = 16384;

procedure CloseQuietly(var f: FileRec);
begin
  Drain(f);
  if (f.Mode <> Closed) and (f.Medium = OnDisk) and (f.Handle <> ErrorHandle) then SysClose(f.Handle);
  f.Mode := Closed
end;

procedure Rewind(var f: FileRec; mode, medium: LongInt);
begin
  f.Mode := mode;
  f.Medium := medium;
  HasOtherMedia := True;
  f.Position := 0;
  f.Limit := 0;
  f.Column := 0;
  f.Ahead := 0;
  f.HasAhead := False;
  f.IsAfterReturn := False;
  f.IsBufferDefined := False
end;

function PathOf(const name: AnsiString): Pointer;
  const Nothing: Char = #0;
begin
  if Length(name) = 0 then Result := @Nothing else Result := Pointer(name)
end;

function CanOpen(const path: AnsiString): Boolean;
  var handle: LongInt;
begin
  handle := SysOpen(PathOf(path), OpenToRead);
  Result := handle >= 0;
  if Result then SysClose(handle)
end;

// Reports that something could not be done to a file. The targets give no reason, so it is worked out.
procedure FailOnDisk(var f: FileRec; const verb: array of Char; line: LongInt);
  var why: ShortString;
  var code: LongInt;
begin
  if CanOpen(f.Name) then code := AccessDenied else code := FileNotFound;
  why := JoinShort('cannot ', verb);
  AppendShort(why, ' the file ''');
  AppendShort(why, f.Name);
  AppendShort(why, '''');
  IoError(code, why, line)
end;

function IsNamedAndClosed(var f: FileRec; line: LongInt): Boolean;
begin
  if not MayProceed(line) then Exit(False);
  Result := f.IsAssigned and (f.Mode = Closed);
  if not Result then IoError(NotAssigned, 'the file must be assigned a name, and closed', line)
end;

// Opens the file by its name. The empty name stands for the standard streams.
procedure OpenNamed(var f: FileRec; how, mode, line: LongInt);
begin
  if not MayProceed(line) then Exit;
  if not f.IsAssigned then
  begin
    IoError(NotAssigned, 'the file has not been assigned a name', line);
    Exit
  end;
  CloseQuietly(f);
  if Length(f.Name) = 0 then
  begin
    Rewind(f, mode, Console);
    Exit
  end;
  f.Handle := SysOpen(Pointer(f.Name), how);
  if f.Handle < 0 then
  begin
    if how = OpenToCreate then FailOnDisk(f, 'create', line) else FailOnDisk(f, 'open', line);
    Exit
  end;
  Rewind(f, mode, OnDisk);
  if f.IsText then SetWindow(f, WindowSize) else f.Capacity := 0
end;

procedure OpenText(var f: FileRec; how, mode, line: LongInt);
begin
  f.IsText := True;
  OpenNamed(f, how, mode, line)
end;

procedure SetWindow(var f: FileRec; capacity: LongInt);
begin
  ResizeString(f.Storage, capacity);
  f.Window := PChar(Pointer(f.Storage));
  f.Capacity := capacity
end;
