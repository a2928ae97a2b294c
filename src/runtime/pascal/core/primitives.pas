// What every target provides. A path is the address of bytes that end in #0; a failure is a negative result.

procedure PutByte(value: LongInt); external 'rt-put-byte';
function GetByte: LongInt; external 'rt-get-byte';
procedure FlushConsole; external 'rt-flush';
procedure SysExit(status: LongInt); external 'sys-exit';
function SysIsTerminal: LongInt; external 'sys-is-terminal';
function SysKey(waits: LongInt): LongInt; external 'sys-key';

function Grow(bytes: LongInt): Pointer; external 'sys-grow';
procedure CopyBytes(target, source: Pointer; count: LongInt); external 'sys-copy';
procedure FillBytes(target: Pointer; count, value: LongInt); external 'sys-fill';

const OpenToRead = 0;
const OpenToCreate = 1;
const OpenToAppend = 2;
const OpenToUpdate = 3;
function SysOpen(path: Pointer; how: LongInt): LongInt; external 'sys-open';
procedure SysClose(handle: LongInt); external 'sys-close';
function SysRead(handle: LongInt; target: Pointer; count: LongInt): LongInt; external 'sys-read-file';
function SysWrite(handle: LongInt; source: Pointer; count: LongInt): LongInt; external 'sys-write-file';

const FromStart = 0;
const FromHere = 1;
const FromEnd = 2;
function SysSeek(handle: LongInt; offset: Int64; whence: LongInt): Int64; external 'sys-seek';
function SysTruncate(handle: LongInt): LongInt; external 'sys-truncate';
function SysRemove(path: Pointer): LongInt; external 'sys-remove';
function SysRename(oldPath, newPath: Pointer): LongInt; external 'sys-rename';

function SysArgumentCount: LongInt; external 'sys-argument-count';
function SysArgument(n: LongInt; target: Pointer; capacity: LongInt): LongInt; external 'sys-argument';
function SysClock: Int64; external 'sys-clock';
procedure SysSleep(milliseconds: LongInt); external 'sys-sleep';

function RealBits(x: Double): Int64; external 'fbits.f64';
function RealFromBits(bits: Int64): Double; external 'from-bits.i64';
function TowardZero(x: Double): Int64; external 'ftrunc.f64';
function Nearest(x: Double): Int64; external 'fround.f64';
function SquareRoot(x: Double): Double; external 'fsqrt.f64';
