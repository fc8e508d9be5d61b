// The sieve's inner loops, compiled for each instruction set and chosen at run time.
#pragma once

#include <cstdint>
#include <span>

namespace qcsweep::smc {

/// Arrays that the kernel reads or writes have room for this many elements past their end, and
/// bitsets for this many bytes.
inline constexpr int kLanePadding = 16;
inline constexpr int kBytePadding = 128;

/// Offsets are worked out for so many columns ahead, so that the reads need not wait for them.
inline constexpr int kChildrenAtOnce = 16;
inline constexpr int kNumbersARead = 3;

/// `compare` passes over all N bits for a few of them, which stops paying beyond this.
inline constexpr int kMaxComparedModulus = 4096;

#ifdef __x86_64__
/// Before Zen 3, AMD's processors take some cycles for each bit in the mask of a pext.
inline const bool kSlowPext = [] {
  __builtin_cpu_init();
  return __builtin_cpu_is("amdfam15h") || __builtin_cpu_is("amdfam17h");
}();
#endif

/// Residues to multiply by, each with its quotient by N, which replaces the division.
struct Factors {
  const int* values = nullptr;
  const float* ratios = nullptr;
};

/// Bitsets that hold their N bits twice over, so that a rotation is a read at an offset. For a
/// column y, set i rules out x if its bit x + y * steps[i] mod N is set.
struct Rotations {
  int modulus = 0;
  int count = 0;
  const std::uint8_t* sets = nullptr;
  const int* first_bits = nullptr;
  Factors steps;
  int* scratch = nullptr;  ///< kChildrenAtOnce * kNumbersARead * (count + kLanePadding)
};

/// Row d, again held twice over, has the e for which the triple (0, d, e) is ruled out.
struct TripleRows {
  const std::uint8_t* rows = nullptr;
  int row_bytes = 0;
  std::span<const int> columns;  ///< the placed columns, or none to leave the rows unused
};

/// Sums of one product with the newest column and `older` products with distinct older ones.
struct MarkBatch {
  int modulus = 0;
  int count = 0;
  int stride = 0;  ///< `count`, padded
  int older = 0;
  Factors factors;  ///< [1 + older][stride]
  const int* first_bits = nullptr;
  int* products = nullptr;  ///< [column][older][stride]
  int* scratch = nullptr;   ///< [2 + older][stride]
};

/// The multiples of a divisor of N, as a bitset.
struct Multiples {
  int modulus = 0;
  const std::uint64_t* members = nullptr;
};

struct Kernel {
  /// Writes `in` less all that `y` rules out, and returns how many are left.
  int (*strike)(const Rotations&, const TripleRows&, int y, const std::uint64_t* in,
                std::uint64_t* out);
  /// For each run of `run` columns in `ys`, writes how many of `in` they leave.
  void (*count)(const Rotations&, std::span<const int> ys, int run, const std::uint64_t* in,
                std::uint64_t* scratch, int* counts);
  /// Bit j of rows[i] says that j > i, and list[i] leaves list[j] alive. At most 64 entries,
  /// increasing.
  using Compare = void (*)(const Rotations&, const TripleRows&, std::span<const int> list,
                           std::uint64_t* rows);
  Compare compare;
  /// Writes the bit at which each set's rotation for `y` starts.
  void (*offsets)(const Rotations&, int y, int* bits);
  /// Takes from `candidates` each x for which divisor * x is in `sums`. `scratch` holds N + 64
  /// bits.
  void (*strike_roots)(const Multiples&, const std::uint64_t* sums, std::uint64_t* scratch,
                       std::uint64_t* candidates);
  /// Records the products of column number `column`, whose value is `y`.
  void (*multiply)(const MarkBatch&, int y, int column);
  /// Sets the bit of every sum of `y` and the first `columns` columns, in one copy or in both.
  using Mark = void (*)(const MarkBatch&, int y, int columns, std::uint8_t* sets);
  Mark mark_once;
  Mark mark_twice;
  /// Adds first copies to both copies of `sets`. N bits of zeros stand before `fresh`.
  void (*add_twice)(const std::uint8_t* fresh, int bytes, int modulus, std::uint8_t* sets);
};

/// The best for this processor and this N.
Kernel choose_kernel(int modulus);

}  // namespace qcsweep::smc
