#pragma once

#include <cstring>
#include <stdexcept>
#include <string>
#include <string_view>
#include <tuple>
#include <type_traits>
#include <vector>

// Values as the bytes that they have in memory, for another process of the same build. They are
// plain data, or vectors, strings and tuples of such. Nothing that is stored may use this.
namespace evomcts {

template <class T>
concept Resizable = requires(T list) { list.resize(0); };

template <class T>
concept PlainData = std::is_trivially_copyable_v<T>;

template <class T>
void pack(const T& value, std::string& out) {
  if constexpr (Resizable<T>) {
    pack(value.size(), out);
    static_assert(PlainData<typename T::value_type>);
    out.append(reinterpret_cast<const char*>(value.data()), value.size() * sizeof(value[0]));
  } else {
    static_assert(PlainData<T>);
    out.append(reinterpret_cast<const char*>(&value), sizeof value);
  }
}

template <class... Ts>
void pack(const std::tuple<Ts...>& values, std::string& out) {
  std::apply([&](const auto&... value) { (pack(value, out), ...); }, values);
}

/// The receiver knows how many there are.
template <class... Ts>
void pack(const std::vector<std::tuple<Ts&...>>& ties, std::string& out) {
  for (const auto& tie : ties) pack(tie, out);
}

inline void take_bytes(std::string_view& in, void* to, std::size_t count) {
  if (count > in.size()) throw std::runtime_error("a message ends too soon");
  if (count > 0) std::memcpy(to, in.data(), count);
  in.remove_prefix(count);
}

/// Takes what pack() has written off the front.
template <class T>
void unpack(T& value, std::string_view& in) {
  if constexpr (Resizable<T>) {
    std::size_t size = 0;
    unpack(size, in);
    value.resize(size);
    take_bytes(in, value.data(), size * sizeof(value[0]));
  } else {
    static_assert(PlainData<T>);
    take_bytes(in, &value, sizeof value);
  }
}

/// Into the variables that std::tie() has tied.
template <class... Ts>
void unpack(std::tuple<Ts&...> values, std::string_view& in) {
  std::apply([&](auto&... value) { (unpack(value, in), ...); }, values);
}

template <class... Ts>
void unpack(const std::vector<std::tuple<Ts&...>>& ties, std::string_view& in) {
  for (const auto& tie : ties) unpack(tie, in);
}

}  // namespace evomcts
