// A rotation passes over all N bits to learn about the few that a list holds, and a wider vector
// only takes in more of the others. Here each 16-bit lane is one pair of the list instead, and
// looks its bit up by a permutation of the set. Highway 1.0 has no such permutation.
#include "solve/smc/pair_lanes.hpp"

#ifdef __x86_64__
#include <immintrin.h>

#include <algorithm>
#include <array>
#include <bit>

#define QCSWEEP_AVX512 __attribute__((target("avx512f,avx512bw,avx512vl,bmi2")))

// NOLINTBEGIN(portability-simd-intrinsics)
namespace qcsweep::smc {
namespace {

constexpr int kLanes = 32;
constexpr int kMostPairs = 64 * 63 / 2;

// The pairs of a list, with its members counted from the last. Those of a short list come first,
// and the pairs of one member with all later ones stand together, in the order of the list.
struct PairOrder {
  alignas(64) std::array<std::uint16_t, kMostPairs> earlier{};
  alignas(64) std::array<std::uint16_t, kMostPairs> later{};
};

constexpr PairOrder kPairs = [] {
  PairOrder order;
  int pair = 0;
  for (std::uint16_t earlier = 1; earlier < 64; ++earlier) {
    for (std::uint16_t later = earlier; later-- > 0; ++pair) {
      order.earlier[pair] = earlier;
      order.later[pair] = later;
    }
  }
  return order;
}();

QCSWEEP_AVX512 inline __m512i load(const void* from) { return _mm512_loadu_si512(from); }
QCSWEEP_AVX512 inline __m512i all(int value) {
  return _mm512_set1_epi16(static_cast<short>(value));
}

// 64 lanes.
struct Table {
  __m512i low;
  __m512i high;

  QCSWEEP_AVX512 static Table at(const void* bytes) {
    return {load(bytes), load(static_cast<const char*>(bytes) + sizeof low)};
  }
  QCSWEEP_AVX512 __m512i operator[](__m512i places) const {
    return _mm512_permutex2var_epi16(low, places, high);
  }
};

QCSWEEP_AVX512 inline __m512i reduce_once(__m512i value, __m512i modulus) {
  return _mm512_min_epu16(value, _mm512_sub_epi16(value, modulus));
}

// Where to find some bits of a set.
struct Places {
  __m512i words;
  __m512i masks;

  QCSWEEP_AVX512 static Places of(__m512i bits) {
    const __m512i powers = _mm512_set4_epi64(0x8000'4000'2000'1000, 0x0800'0400'0200'0100,
                                             0x0080'0040'0020'0010, 0x0008'0004'0002'0001);
    return {_mm512_srli_epi16(bits, 4), _mm512_permutexvar_epi16(bits, powers)};
  }
  // `found`, and not 0 in the lanes whose bit is set.
  QCSWEEP_AVX512 __m512i add(__m512i found, const Table& set) const {
    return _mm512_ternarylogic_epi32(found, set[words], masks, 0xF8);
  }
  QCSWEEP_AVX512 __m512i add(__m512i found, __m512i set) const {
    return _mm512_ternarylogic_epi32(found, _mm512_permutexvar_epi16(words, set), masks, 0xF8);
  }
};

// Writes y * step mod N for each set and each of 32 members y. The quotient is at most 1 too small.
QCSWEEP_AVX512 inline void write_offsets(const Rotations& rotations, __m512i members, char* out) {
  const __m512i modulus = all(rotations.modulus);
  for (int i = 0; i < rotations.count; ++i, out += sizeof(Table)) {
    const __m512i ratio = all(static_cast<int>(rotations.steps.ratios[i] * 65535.0F));
    const __m512i multiple = _mm512_mullo_epi16(_mm512_mulhi_epu16(members, ratio), modulus);
    const __m512i product = _mm512_mullo_epi16(members, all(rotations.steps.values[i]));
    _mm512_storeu_si512(out, reduce_once(_mm512_sub_epi16(product, multiple), modulus));
  }
}

// Writes a bit for each pair of kVectors vectors: whether all sets leave it.
template <bool kReduce, int kVectors>
QCSWEEP_AVX512 inline void test_pairs(const Rotations& rotations, const Table& members, int first,
                                      std::uint32_t* alive) {
  const __m512i modulus = all(rotations.modulus);
  struct {
    __m512i y_places, x, found;
  } pairs[kVectors];  // NOLINT(modernize-avoid-c-arrays)
  for (int k = 0; k < kVectors; ++k) {
    const int pair = (first + k) * kLanes;
    pairs[k] = {load(&kPairs.earlier[pair]), members[load(&kPairs.later[pair])], all(0)};
  }
  const auto* offsets = reinterpret_cast<const char*>(rotations.scratch);
  for (int i = 0; i < rotations.count; ++i, offsets += sizeof(Table)) {
    const Table set = Table::at(rotations.sets + (rotations.first_bits[i] >> 3));
    const Table offset = Table::at(offsets);
    for (auto& [y_places, x, found] : pairs) {
      const __m512i bits = _mm512_add_epi16(x, offset[y_places]);
      found = Places::of(kReduce ? reduce_once(bits, modulus) : bits).add(found, set);
    }
  }
  for (int k = 0; k < kVectors; ++k)
    alive[first + k] = _mm512_testn_epi16_mask(pairs[k].found, pairs[k].found);
}

// Takes the excluded triples from the `busy` rows, for the 32 members of the list from `first` on.
template <bool kLong>
QCSWEEP_AVX512 inline void test_triples(const TripleRows& triples, int modulus,
                                        const Table& members, int first, std::uint64_t busy,
                                        std::uint64_t* rows) {
  struct Column {
    Places places;
    std::array<std::uint16_t, 2 * kLanes> differences;  ///< of the members from it
  };
  std::array<Column, 64> room;
  const std::span columns(room.data(), triples.columns.size());
  for (std::size_t k = 0; k < columns.size(); ++k) {
    const __m512i minus = all(modulus - triples.columns[k]);
    const __m512i low = reduce_once(_mm512_add_epi16(members.low, minus), all(modulus));
    const __m512i high = reduce_once(_mm512_add_epi16(members.high, minus), all(modulus));
    _mm512_storeu_si512(columns[k].differences.data(), low);
    _mm512_storeu_si512(&columns[k].differences[kLanes], high);
    columns[k].places = Places::of(first == 0 ? low : high);
  }
  const std::uint8_t* const sets = triples.rows;
  const std::size_t set_bytes = triples.row_bytes;
  for (; busy != 0; busy &= busy - 1) {
    const int i = std::countr_zero(busy);
    __m512i found = all(0);
    for (const auto& [places, differences] : columns) {
      const std::uint8_t* set = sets + differences[i] * set_bytes;
      found = kLong ? places.add(found, Table::at(set)) : places.add(found, load(set));
    }
    rows[i] &= ~(std::uint64_t{_mm512_test_epi16_mask(found, found)} << first);
  }
}

QCSWEEP_AVX512 inline __m512i narrowed(const int* list, std::uint32_t wanted) {
  const __m256i low = _mm512_maskz_cvtepi32_epi16(wanted, _mm512_maskz_loadu_epi32(wanted, list));
  wanted >>= 16;
  const __m256i high =
      _mm512_maskz_cvtepi32_epi16(wanted, _mm512_maskz_loadu_epi32(wanted, list + 16));
  return _mm512_maskz_inserti64x4(0xFF, _mm512_castsi256_si512(low), high, 1);
}

// Without kReduce, both copies of a set fit its table.
template <bool kReduce>
QCSWEEP_AVX512 void compare(const Rotations& shared, const TripleRows& triples,
                            std::span<const int> list, std::uint64_t* rows) {
  const Rotations rotations = shared;  // a copy that no store can alias
  const int size = static_cast<int>(list.size());
  const std::uint64_t wanted = _bzhi_u64(~std::uint64_t{0}, size);
  const Table members{narrowed(list.data(), wanted),
                      size > kLanes ? narrowed(list.data() + kLanes, wanted >> kLanes) : all(0)};
  // The last pairs begin with 62, 61, ...
  const __m512i downward = _mm512_add_epi16(load(&kPairs.later[kMostPairs - 63]), all(size - 63));
  const Table reversed{members[downward], members[_mm512_sub_epi16(downward, all(kLanes))]};
  auto* offsets = reinterpret_cast<char*>(rotations.scratch);
  write_offsets(rotations, reversed.low, offsets);
  if (size > kLanes) write_offsets(rotations, reversed.high, offsets + sizeof(__m512i));

  std::array<std::uint32_t, kMostPairs / kLanes + 4> alive;
  const int vectors = (size * (size - 1) / 2 + kLanes - 1) / kLanes;
  int done = 0;
  for (; done + 4 <= vectors; done += 4)
    test_pairs<kReduce, 4>(rotations, reversed, done, alive.data());
  if (vectors - done == 3) test_pairs<kReduce, 3>(rotations, reversed, done, alive.data());
  if (vectors - done == 2) test_pairs<kReduce, 2>(rotations, reversed, done, alive.data());
  if (vectors - done == 1) test_pairs<kReduce, 1>(rotations, reversed, done, alive.data());
  std::fill_n(&alive[vectors], 3, 0);

  std::uint64_t busy = 0;
  for (int later = 0, pair = 0; later < size; pair += later++) {
    const std::uint32_t* words = &alive[pair / kLanes];
    const std::uint64_t bits =
        words[0] >> pair % kLanes | (words[1] | std::uint64_t{words[2]} << kLanes)
                                        << (kLanes - pair % kLanes);
    const std::uint64_t row = rows[size - 1 - later] = bits << 1 << (size - 1 - later) & wanted;
    busy = 2 * busy + static_cast<std::uint64_t>(row != 0);
  }
  test_triples<kReduce>(triples, rotations.modulus, members, 0, busy & 0xFFFF'FFFF, rows);
  if (size > kLanes) test_triples<kReduce>(triples, rotations.modulus, members, kLanes, busy, rows);
}

}  // namespace

Kernel::Compare compare_in_pair_lanes(int modulus) {
  if (modulus > kMaxPairLaneModulus) return nullptr;
  return 2 * modulus > kMaxPairLaneModulus ? compare<true> : compare<false>;
}

}  // namespace qcsweep::smc
// NOLINTEND(portability-simd-intrinsics)
#endif
