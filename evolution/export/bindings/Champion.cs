// A game and its champion, exported by evomcts, for Unity, Godot and any other C#. It needs the
// library "player", which is built from player.c and the game's file.
using System;
using System.Diagnostics;
using System.Runtime.InteropServices;

namespace Evomcts {

/// <summary>A position. No function changes one. Dispose of it, or leave that to the collector.</summary>
public sealed class State : SafeHandle {
  readonly Native.Rules rules;

  /// <summary>The moves so far, chance's too.</summary>
  public int Plies { get; }

  internal State(Native.Rules rules, int plies) : base(IntPtr.Zero, true) {
    this.rules = rules;
    Plies = plies;
    SetHandle(Marshal.AllocHGlobal(rules.Size + Alignment));
    Marshal.Copy(new byte[rules.Size], 0, Address, rules.Size);
  }

  const int Alignment = 16;
  internal IntPtr Address {
    get {
      if (IsClosed) throw new ObjectDisposedException(nameof(State));
      return Aligned;
    }
  }
  IntPtr Aligned => handle + (int)(-handle.ToInt64() & (Alignment - 1));

  public override bool IsInvalid => handle == IntPtr.Zero;

  protected override bool ReleaseHandle() {
    rules.Destroy?.Invoke(Aligned);
    Marshal.FreeHGlobal(handle);
    return true;
  }
}

/// <summary>The rules and the player. One thread at a time may use it.</summary>
public sealed class Champion : SafeHandle {
  /// <summary>What ToMove gives where chance is to move.</summary>
  public const int Chance = -1;

  static readonly int MaxPlies = 0;
  static readonly bool IsOneSide = false;

  readonly Native.Rules rules;
  readonly uint[] listed;

  /// <summary>The seed fixes the player's choices and the outcomes. The memory is for the search.</summary>
  public Champion(ulong seed, int megabytes = 128) : base(IntPtr.Zero, true) {
    rules = new Native.Rules(Native.evomcts_open_game(Native.champion_game_options()));
    listed = new uint[rules.MaxMoves];
    SetHandle(Native.champion_create(rules.Game, new UIntPtr((ulong)megabytes << 20), seed));
    if (IsInvalid) throw new OutOfMemoryException("there is no memory for the player");
  }

  public int Players => rules.Players;

  public State Start() {
    var state = new State(rules, 0);
    rules.Start(rules.Game, state.Address);
    return state;
  }

  /// <summary>A player from 0, or Chance.</summary>
  public int ToMove(State state) => Kept(state, rules.ToMove(state.Address));

  /// <summary>The legal moves, or chance's outcomes. None once the game is over.</summary>
  public uint[] Moves(State state) {
    var moves = new uint[MaxPlies > 0 && state.Plies >= MaxPlies ? 0 : List(state)];
    Array.Copy(listed, moves, moves.Length);
    return moves;
  }

  public State Play(State state, uint move) {
    if (Array.IndexOf(Moves(state), move) < 0) throw new ArgumentException(move + " is not a legal move");
    var after = new State(rules, state.Plies + 1);
    rules.Copy(after.Address, state.Address);
    rules.Play(after.Address, move);
    return Kept(state, after);
  }

  /// <summary>Of a finished game: from 0 for a loss to 1 for a win.</summary>
  public float Result(State state, int player) =>
      !IsOneSide && List(state) > 0 ? 1f / Players : Kept(state, rules.Result(state.Address, player));

  public string Notation(State state, uint move) {
    if (rules.Notation == null) return move.ToString();
    var text = new byte[512];
    rules.Notation(state.Address, move, text);
    return Kept(state, System.Text.Encoding.UTF8.GetString(text, 0, Array.IndexOf(text, (byte)0)));
  }

  /// <summary>The champion's move, or at chance an outcome that is drawn by weight. With neither
  /// seconds nor simulations it gets 1,000 simulations. The level is from 1 to 10, and it may play
  /// any move whose value is within the variety of the best.</summary>
  public uint Best(State state, double? seconds = null, int? simulations = null, int level = 10,
                   double variety = 0) {
    var clock = Stopwatch.StartNew();
    long left = simulations ?? (seconds == null ? 1000 : long.MaxValue);
    long step = seconds == null ? left : 8;
    Begin(state, level, variety);
    while (Think((int)Math.Min(step, left)) && (left -= step) > 0 && !(clock.Elapsed.TotalSeconds >= seconds)) {}
    return Choice;
  }

  /// <summary>To think a little in each frame: Begin, then Think while it helps, then Choice.</summary>
  public void Begin(State state, int level = 10, double variety = 0) {
    if (Moves(state).Length == 0) throw new ArgumentException("the game is over");
    Native.champion_set_level(this, level);
    Native.champion_set_variety(this, variety, state.Plies);
    Native.champion_begin(this, state.Address);
    GC.KeepAlive(state);
  }
  public bool Think(int simulations) => Native.champion_think(this, simulations) != 0;
  public uint Choice => Native.champion_best(this);
  /// <summary>How the player to move stands, from 0 to 1.</summary>
  public double Estimate => Native.champion_estimate(this);

  int List(State state) => Kept(state, rules.Moves(state.Address, listed));

  // The collector must not take a state while C reads it.
  static T Kept<T>(State state, T answer) {
    GC.KeepAlive(state);
    return answer;
  }

  public override bool IsInvalid => handle == IntPtr.Zero;

  protected override bool ReleaseHandle() {
    Native.champion_destroy(handle);
    return true;
  }
}

static class Native {
#if (UNITY_IOS || UNITY_WEBGL || GODOT_IOS) && !UNITY_EDITOR
  const string Library = "__Internal";
#else
  const string Library = "player";
#endif
  const CallingConvention C = CallingConvention.Cdecl;

  [DllImport(Library, CallingConvention = C)] public static extern IntPtr evomcts_open_game(IntPtr options);
  [DllImport(Library, CallingConvention = C)] public static extern IntPtr champion_game_options();
  [DllImport(Library, CallingConvention = C)] public static extern IntPtr champion_create(IntPtr game, UIntPtr bytes, ulong seed);
  [DllImport(Library, CallingConvention = C)] public static extern void champion_destroy(IntPtr self);
  [DllImport(Library, CallingConvention = C)] public static extern void champion_set_level(Champion self, int level);
  [DllImport(Library, CallingConvention = C)] public static extern void champion_set_variety(Champion self, double variety, int plies);
  [DllImport(Library, CallingConvention = C)] public static extern void champion_begin(Champion self, IntPtr state);
  [DllImport(Library, CallingConvention = C)] public static extern int champion_think(Champion self, int simulations);
  [DllImport(Library, CallingConvention = C)] public static extern uint champion_best(Champion self);
  [DllImport(Library, CallingConvention = C)] public static extern double champion_estimate(Champion self);

  [UnmanagedFunctionPointer(C)] public delegate void Pair(IntPtr first, IntPtr second);
  [UnmanagedFunctionPointer(C)] public delegate void Release(IntPtr state);
  [UnmanagedFunctionPointer(C)] public delegate int Mover(IntPtr state);
  [UnmanagedFunctionPointer(C)] public delegate int Lister(IntPtr state, [Out] uint[] moves);
  [UnmanagedFunctionPointer(C)] public delegate void Step(IntPtr state, uint move);
  [UnmanagedFunctionPointer(C)] public delegate float Amount(IntPtr state, int player);
  [UnmanagedFunctionPointer(C)] public delegate void Namer(IntPtr state, uint move, [Out] byte[] text);

  // The struct evomcts_game, up to the last member that is needed here.
  [StructLayout(LayoutKind.Sequential)]
  struct Members {
    public uint abi;
    public IntPtr name;
    public int players;
    public UIntPtr state_size;
    public int max_moves, rows, columns, kinds, numbers;
    public IntPtr start, to_move, moves, play, result, observe;
    public int grid, symmetries;
    public IntPtr kind_names, number_names, notation, move_cells, weight, score, guess, copy, destroy;
  }

  public sealed class Rules {
    public readonly IntPtr Game;
    public readonly int Players, Size, MaxMoves;
    public readonly Pair Start, Copy;
    public readonly Release Destroy;
    public readonly Mover ToMove;
    public readonly Lister Moves;
    public readonly Step Play;
    public readonly Amount Result;
    public readonly Namer Notation;

    public Rules(IntPtr game) {
      if (game == IntPtr.Zero) throw new InvalidOperationException("the game cannot be opened");
      var members = Marshal.PtrToStructure<Members>(Game = game);
      Players = members.players;
      Size = (int)members.state_size.ToUInt32();
      MaxMoves = members.max_moves;
      Start = Function<Pair>(members.start);
      Copy = Function<Pair>(members.copy) ?? CopyBytes;
      Destroy = Function<Release>(members.destroy);
      ToMove = Function<Mover>(members.to_move);
      Moves = Function<Lister>(members.moves);
      Play = Function<Step>(members.play);
      Result = Function<Amount>(members.result);
      Notation = Function<Namer>(members.notation);
    }

    static T Function<T>(IntPtr address) where T : class =>
        address == IntPtr.Zero ? null : Marshal.GetDelegateForFunctionPointer<T>(address);

    void CopyBytes(IntPtr to, IntPtr from) {
      var bytes = new byte[Size];
      Marshal.Copy(from, bytes, 0, Size);
      Marshal.Copy(bytes, 0, to, Size);
    }
  }
}

}
