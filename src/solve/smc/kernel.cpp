#include "solve/smc/kernel.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>

#include "qcsweep/core/ring/residue_set.hpp"
#include "solve/smc/pair_lanes.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "solve/smc/kernel.cpp"
#include <hwy/foreach_target.h>  // IWYU pragma: keep
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace qcsweep::smc::HWY_NAMESPACE {
namespace {

// SVE and RVV vectors are built-in types, whose operations are found only through this name.
namespace hn = hwy::HWY_NAMESPACE;
using std::uint32_t;
using std::uint64_t;
using std::uint8_t;

using Ints = hn::CappedTag<int, kLanePadding>;
using IntVector = hn::Vec<Ints>;

// From AVX2 on, a shift of 32-bit lanes takes its count straight from an int in memory.
#if HWY_ARCH_X86 && HWY_TARGET <= HWY_AVX2
using Lane = uint32_t;
#else
using Lane = uint64_t;
#endif
constexpr int kLaneBits = 8 * sizeof(Lane);
template <int kBits>
using Bits = hn::CappedTag<Lane, kBits / kLaneBits>;

template <class D>
HWY_INLINE hn::Vec<D> shift_down(D d, hn::Vec<D> bits, int count) {
  if constexpr (kLaneBits == 32) return hn::Shr(bits, hn::Set(d, count));
  return hn::ShiftRightSame(bits, count);
}

template <class D>
HWY_INLINE hn::Vec<D> shift_up(D d, hn::Vec<D> bits, int count) {
  if constexpr (kLaneBits == 32) return hn::Shl(bits, hn::Set(d, count));
  return hn::ShiftLeftSame(bits, count);
}

HWY_INLINE IntVector reduce_once(IntVector value, IntVector modulus) {
  const hn::RebindToUnsigned<Ints> d;
  return hn::BitCast(Ints(),
                     hn::Min(hn::BitCast(d, value), hn::BitCast(d, hn::Sub(value, modulus))));
}

// With N at most 2^20, the rounded float quotient is off by less than 1, so the remainder, taken
// in wrapping arithmetic, lies in (-N, N).
HWY_INLINE IntVector multiply_mod(Factors factors, int at, int y, IntVector modulus) {
  const hn::RebindToUnsigned<Ints> d;
  const hn::Rebind<float, Ints> floats;
  const auto quotient = hn::NearestInt(
      hn::Mul(hn::LoadU(floats, factors.ratios + at), hn::Set(floats, static_cast<float>(y))));
  const auto product =
      hn::Mul(hn::BitCast(d, hn::LoadU(Ints(), factors.values + at)), hn::Set(d, y));
  const auto remainder =
      hn::Sub(product, hn::Mul(hn::BitCast(d, quotient), hn::BitCast(d, modulus)));
  return hn::BitCast(Ints(), hn::Min(remainder, hn::Add(remainder, hn::BitCast(d, modulus))));
}

// Calls visit(i, the bits at which the rotations of sets i, i + 1, ... start).
template <class Visit>
HWY_INLINE void for_each_start(const Rotations& rotations, int y, Visit visit) {
  const Ints d;
  const auto modulus = hn::Set(d, rotations.modulus);
  for (int i = 0; i < rotations.count; i += static_cast<int>(hn::Lanes(d))) {
    const auto step = multiply_mod(rotations.steps, i, y, modulus);
    visit(i, hn::Add(hn::LoadU(d, rotations.first_bits + i), step));
  }
}

void offsets(const Rotations& rotations, int y, int* bits) {
  for_each_start(rotations, y,
                 [bits](int i, IntVector start) HWY_ATTR { hn::StoreU(start, Ints(), bits + i); });
}

// How to read each set for one column. A shift count that comes from memory costs only a load.
struct Reads {
  HWY_INLINE Reads(const Rotations& rotations, std::size_t child) {
    const std::size_t stride = (rotations.count + kLanePadding - 1) & -kLanePadding;
    bytes = rotations.scratch + kNumbersARead * child * stride;
    down = bytes + stride;
    up = down + stride;
  }

  HWY_INLINE void fill(const Rotations& rotations, int y) const {
    for_each_start(rotations, y, [this](int i, IntVector start) HWY_ATTR {
      const Ints d;
      const auto shift = hn::And(start, hn::Set(d, 7));
      hn::StoreU(hn::ShiftRight<3>(start), d, bytes + i);
      hn::StoreU(shift, d, down + i);
      hn::StoreU(hn::Sub(hn::Set(d, kLaneBits - 1), shift), d, up + i);
    });
  }

  int* bytes;
  int* down;
  int* up;  ///< one short of the rest of a lane, as a shift by a whole one is undefined
};

template <class D>
HWY_INLINE hn::Vec<D> load_bytes(D d, const uint8_t* bytes) {
#if HWY_TARGET == HWY_SCALAR
  uint64_t word = 0;
  std::memcpy(&word, bytes, sizeof word);
  return hn::Set(d, word);
#else
  return hn::BitCast(d, hn::LoadU(hn::Repartition<uint8_t, D>(), bytes));
#endif
}

template <class D>
HWY_INLINE void store_words(D /*d*/, hn::Vec<D> bits, uint64_t* words) {
  const hn::Repartition<uint64_t, D> wide;
  hn::StoreU(hn::BitCast(wide, bits), wide, words);
}

// Lane i gets lane i + 1 of `low`, and the last lane gets the first of `high`.
template <class D>
HWY_INLINE hn::Vec<D> next_lanes(D d, hn::Vec<D> low, hn::Vec<D> high) {
  const auto next = hn::And(hn::Iota(d, 1), hn::Set(d, hn::Lanes(d) - 1));
  return hn::TableLookupLanes(hn::IfThenElse(hn::FirstN(d, 1), high, low),
                              hn::IndicesFromVec(d, next));
}

// Clears, in kVectors vectors of `out` from byte `at` on, all that the rotations rule out.
//
// A rotation is a load from a whole byte and a shift by up to 7 bits. The bits that fall out of a
// lane belong to the lane before, in every set alike. So they are gathered in a register, and cross
// the lanes once at the end. `above` holds those of the next block, and then those of this one.
template <int kVectors, class D>
HWY_INLINE void strike_block(D d, const Rotations& rotations, const Reads& reads,
                             const TripleRows& triples, int y, int at, const uint64_t* in,
                             uint64_t* out, hn::Vec<D>& above) {
  const std::size_t size = hn::Lanes(d) * sizeof(Lane);
  // Vectors of SVE and RVV cannot stand in arrays.
  auto kept0 = hn::Zero(d);
  auto kept1 = kept0;
  auto kept2 = kept0;
  auto kept3 = kept0;
  auto fallen0 = kept0;
  auto fallen1 = kept0;
  auto fallen2 = kept0;
  auto fallen3 = kept0;
  const auto add = [&](const uint8_t* bytes, int down, int up) HWY_ATTR {
    const auto add_vector = [&](int vector, hn::Vec<D>& kept, hn::Vec<D>& fallen) HWY_ATTR {
      if (vector >= kVectors) return;
      const auto loaded = load_bytes(d, bytes + vector * size);
      kept = hn::Or(kept, shift_down(d, loaded, down));
      fallen = hn::Or(fallen, shift_up(d, loaded, up));
    };
    add_vector(0, kept0, fallen0);
    add_vector(1, kept1, fallen1);
    add_vector(2, kept2, fallen2);
    add_vector(3, kept3, fallen3);
  };
  const uint8_t* sets = rotations.sets + at;
  const auto add_set = [&](std::ptrdiff_t i)
                           HWY_ATTR { add(sets + reads.bytes[i], reads.down[i], reads.up[i]); };
  // Two at a time, which AVX-512 joins in one instruction.
  for (std::ptrdiff_t i = 1; i < rotations.count; i += 2) {
    add_set(i - 1);
    add_set(i);
  }
  if (rotations.count % 2 != 0) add_set(rotations.count - 1);
  for (const int column : triples.columns) {
    const std::ptrdiff_t row = y < column ? y - column + rotations.modulus : y - column;
    const int bit = rotations.modulus - column;
    add(triples.rows + row * triples.row_bytes + at + (bit >> 3), bit & 7,
        kLaneBits - 1 - (bit & 7));
  }
  const auto store = [&](int vector, hn::Vec<D> kept, hn::Vec<D> fallen) HWY_ATTR {
    if (vector >= kVectors) return;
    const std::size_t word = (at + vector * size) / 8;
    const auto ruled_out = hn::Or(kept, hn::ShiftLeft<1>(next_lanes(d, fallen, above)));
    const auto before = load_bytes(d, reinterpret_cast<const uint8_t*>(in + word));
    store_words(d, hn::AndNot(ruled_out, before), out + word);
    above = fallen;
  };
  store(3, kept3, fallen3);
  store(2, kept2, fallen2);
  store(1, kept1, fallen1);
  store(0, kept0, fallen0);
}

// The vectors that hold N bits, and the 7 more that a shift may bring in.
template <class D>
HWY_INLINE int vectors_for(D d, int modulus) {
  return static_cast<int>((modulus + 6U) / (kLaneBits * hn::Lanes(d))) + 1;
}

// The last block has kLast vectors, and all others four.
template <int kLast, class D>
HWY_INLINE void strike_all(D d, const Rotations& rotations, const Reads& reads,
                           const TripleRows& triples, int y, const uint64_t* in, uint64_t* out) {
  const int size = static_cast<int>(hn::Lanes(d) * sizeof(Lane));
  int at = (vectors_for(d, rotations.modulus) - kLast) * size;
  auto above = hn::Zero(d);
  strike_block<kLast>(d, rotations, reads, triples, y, at, in, out, above);
  while ((at -= 4 * size) >= 0)
    strike_block<4>(d, rotations, reads, triples, y, at, in, out, above);
}

// Calls visit(y, the reads of y) for each of `ys`.
template <class Visit>
HWY_INLINE void for_each_child(const Rotations& rotations, std::span<const int> ys, Visit visit) {
  for (std::size_t begin = 0; begin < ys.size(); begin += kChildrenAtOnce) {
    const std::size_t count = std::min<std::size_t>(kChildrenAtOnce, ys.size() - begin);
    for (std::size_t i = 0; i < count; ++i) Reads(rotations, i).fill(rotations, ys[begin + i]);
    for (std::size_t i = 0; i < count; ++i) visit(ys[begin + i], Reads(rotations, i));
  }
}

HWY_INLINE int count_bits(const uint64_t* words, int modulus) {
  int count = 0;
  for (int i = 0; i < (modulus + 63) / 64; ++i) count += static_cast<int>(hwy::PopCount(words[i]));
  return count;
}

template <class D, int kLast>
int strike(const Rotations& rotations, const TripleRows& triples, int y, const uint64_t* in,
           uint64_t* out) {
  const Reads reads(rotations, 0);
  reads.fill(rotations, y);
  strike_all<kLast>(D(), rotations, reads, triples, y, in, out);
  return count_bits(out, rotations.modulus);
}

template <class D, int kLast>
HWY_FLATTEN void count(const Rotations& shared, std::span<const int> ys, int run,
                       const uint64_t* in, uint64_t* scratch, int* counts) {
  const Rotations rotations = shared;  // a copy that no store can alias
  int done = 0;
  for_each_child(rotations, ys, [&](int y, const Reads& reads) HWY_ATTR {
    strike_all<kLast>(D(), rotations, reads, {}, y, done == 0 ? in : scratch, scratch);
    if (++done < run) return;
    *counts++ = count_bits(scratch, rotations.modulus);
    done = 0;
  });
}

HWY_INLINE uint64_t gather_bits(uint64_t word, uint64_t mask) {
#if HWY_ARCH_X86_64 && HWY_TARGET <= HWY_AVX2
  if (HWY_TARGET < HWY_AVX2 || !kSlowPext) return _pext_u64(word, mask);
#endif
  uint64_t result = 0;
  for (word &= mask; word != 0; word &= word - 1) {
    result |= uint64_t{1} << hwy::PopCount(mask & ((word & (0 - word)) - 1));
  }
  return result;
}

template <class D, int kLast>
HWY_FLATTEN void compare(const Rotations& shared, const TripleRows& triples,
                         std::span<const int> list, uint64_t* rows) {
  const Rotations rotations = shared;
  constexpr int kWords = ResidueSet::padded_words(kMaxComparedModulus);
  const int words = (rotations.modulus + 63) / 64;
  HWY_ALIGN std::array<uint64_t, kWords> members;
  HWY_ALIGN std::array<uint64_t, kWords> alive;
  std::array<int, kWords> before;
  for (int i = 0; i <= words; i += 8) std::memset(&members[i], 0, 64);
  for (const int x : list) members[x >> 6] |= uint64_t{1} << (x & 63);
  for (int i = 0, sum = 0; i < words; ++i) {
    before[i] = sum & 63;
    sum += static_cast<int>(hwy::PopCount(members[i]));
  }
  uint64_t later = ~uint64_t{0};
  for_each_child(rotations, list, [&](int y, const Reads& reads) HWY_ATTR {
    strike_all<kLast>(D(), rotations, reads, triples, y, members.data(), alive.data());
    uint64_t row = 0;
    for (int i = 0; i < words; ++i) row |= gather_bits(alive[i], members[i]) << before[i];
    *rows++ = row & (later <<= 1);
  });
}

// The x with one value of divisor * x lie N / divisor apart, so the roots of the sums are the
// multiples' bits, packed together and repeated.
void strike_roots(const Multiples& multiples, const uint64_t* sums, uint64_t* scratch,
                  uint64_t* candidates) {
  const int words = (multiples.modulus + 63) / 64;
  int period = 0;
  uint64_t open = 0;
  for (int i = 0; i < words; ++i) {
    const uint64_t packed = gather_bits(sums[i], multiples.members[i]);
    const int used = period % 64;
    scratch[period / 64] = open |= packed << used;
    const int before = period / 64;
    period += static_cast<int>(hwy::PopCount(multiples.members[i]));
    if (period / 64 != before) open = packed >> 1 >> (63 - used);
  }
  scratch[period / 64] = open;
  for (; period <= 32; period *= 2) scratch[0] |= scratch[0] << period;
  for (int start = 0; start < multiples.modulus; start += period) {
    const int last = std::min(words - 1, (start + period - 1) / 64);
    uint64_t carry = 0;
    for (int i = 0, word = start / 64; word <= last; ++i, ++word) {
      const uint64_t roots = 64 * i < period ? scratch[i] : 0;
      candidates[word] &= ~(roots << start % 64 | carry);
      carry = roots >> 1 >> (63 - start % 64);
    }
  }
}

void multiply(const MarkBatch& batch, int y, int column) {
  const Ints d;
  const auto modulus = hn::Set(d, batch.modulus);
  const int size = batch.older * batch.stride;
  int* products = batch.products + std::ptrdiff_t{column} * size;
  for (int i = 0; i < size; i += static_cast<int>(hn::Lanes(d))) {
    hn::StoreU(multiply_mod(batch.factors, batch.stride + i, y, modulus), d, products + i);
  }
}

template <bool kTwice>
HWY_INLINE void set_bits(const MarkBatch& batch, const int* sums, uint8_t* HWY_RESTRICT sets) {
  const int count = batch.count;
  const uint32_t modulus = batch.modulus;
  const int* first_bits = batch.first_bits;
  const auto set = [sets](uint32_t bit) HWY_ATTR {
    uint32_t word = 0;
    std::memcpy(&word, sets + 4 * std::size_t{bit / 32}, sizeof word);
    word |= 1U << (bit % 32);
    std::memcpy(sets + 4 * std::size_t{bit / 32}, &word, sizeof word);
  };
  for (int i = 0; i < count; ++i) {
    const uint32_t bit = first_bits[i] + sums[i];
    set(bit);
    if (kTwice) set(bit + modulus);
  }
}

// `sums` holds the terms so far; the last `left` older terms are still to be chosen.
template <bool kTwice>
void mark_rest(const MarkBatch& batch, int left, uint64_t unused, int* sums, uint8_t* sets) {
  const Ints d;
  const auto modulus = hn::Set(d, batch.modulus);
  int* next = sums + batch.stride;
  for (uint64_t rest = unused; rest != 0; rest &= rest - 1) {
    const std::ptrdiff_t column = std::countr_zero(rest);
    const int* products = batch.products + (column * batch.older + left - 1) * batch.stride;
    for (int i = 0; i < batch.count; i += static_cast<int>(hn::Lanes(d))) {
      hn::StoreU(reduce_once(hn::Add(hn::LoadU(d, sums + i), hn::LoadU(d, products + i)), modulus),
                 d, next + i);
    }
    if (left == 1) {
      set_bits<kTwice>(batch, next, sets);
    } else {
      mark_rest<kTwice>(batch, left - 1, unused ^ (uint64_t{1} << column), next, sets);
    }
  }
}

template <bool kTwice>
void mark(const MarkBatch& batch, int y, int columns, uint8_t* sets) {
  const Ints d;
  const auto modulus = hn::Set(d, batch.modulus);
  for (int i = 0; i < batch.count; i += static_cast<int>(hn::Lanes(d))) {
    hn::StoreU(multiply_mod(batch.factors, i, y, modulus), d, batch.scratch + i);
  }
  if (batch.older == 0) return set_bits<kTwice>(batch, batch.scratch, sets);
  mark_rest<kTwice>(batch, batch.older, (uint64_t{1} << columns) - 1, batch.scratch, sets);
}

// Two reads one byte apart agree where they overlap, so no bits need to cross lanes.
template <class D>
HWY_INLINE hn::Vec<D> read_bits(D d, const uint8_t* bytes, int shift) {
  return hn::Or(hn::ShiftRightSame(load_bytes(d, bytes), shift),
                hn::ShiftLeftSame(load_bytes(d, bytes + 1), 8 - shift));
}

void add_twice(const uint8_t* fresh, int bytes, int modulus, uint8_t* sets) {
  const hn::CappedTag<uint64_t, 8> d;
  const uint8_t* earlier = fresh - (modulus + 7) / 8;
  for (int at = 0; at < bytes; at += static_cast<int>(hn::Lanes(d) * sizeof(uint64_t))) {
    const auto both = hn::Or(load_bytes(d, fresh + at), read_bits(d, earlier + at, -modulus & 7));
    hn::StoreU(hn::Or(both, load_bytes(d, sets + at)), d, reinterpret_cast<uint64_t*>(sets + at));
  }
}

template <class D, int kLast = 4>
Kernel kernel_of(int modulus) {
  if constexpr (kLast > 1) {
    if (vectors_for(D(), modulus) % 4 != kLast % 4) return kernel_of<D, kLast - 1>(modulus);
  }
  return {strike<D, kLast>, count<D, kLast>, compare<D, kLast>, offsets,  strike_roots,
          multiply,         mark<false>,     mark<true>,        add_twice};
}

}  // namespace

// Vectors wider than N would only cross more cache lines.
Kernel best_kernel(int modulus) {
  Kernel kernel = kernel_of<Bits<512>>(modulus);
  if (modulus + 7 <= 256) kernel = kernel_of<Bits<256>>(modulus);
#if HWY_ARCH_X86_64 && HWY_TARGET <= HWY_AVX3
  if (const auto in_lanes = compare_in_pair_lanes(modulus)) kernel.compare = in_lanes;
#endif
  return kernel;
}

}  // namespace qcsweep::smc::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace qcsweep::smc {

HWY_EXPORT(best_kernel);

Kernel choose_kernel(int modulus) { return HWY_DYNAMIC_DISPATCH(best_kernel)(modulus); }

}  // namespace qcsweep::smc
#endif
