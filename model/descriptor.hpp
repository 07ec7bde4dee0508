// An open file or pipe that closes itself. As in POSIX, a failure leaves its cause in errno.
#pragma once

#include <fcntl.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <filesystem>
#include <string>
#include <string_view>
#include <utility>

namespace fvrptw {

[[nodiscard]] inline bool write_all(int descriptor, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t written = ::write(descriptor, bytes.data(), bytes.size());
    if (written < 0 && errno != EINTR) return false;
    if (written > 0) bytes.remove_prefix(written);
  }
  return true;
}

class Descriptor {
 public:
  explicit Descriptor(int number = -1) : number_(number) {}
  /// Programs that we start don't inherit it.
  Descriptor(const std::filesystem::path& path, int flags)
      : number_(::open(path.c_str(), flags | O_CLOEXEC, 0666)) {}
  Descriptor(Descriptor&& other) noexcept : number_(std::exchange(other.number_, -1)) {}
  Descriptor& operator=(Descriptor&& other) noexcept {
    std::swap(number_, other.number_);
    return *this;
  }
  ~Descriptor() { close(); }

  [[nodiscard]] bool is_open() const { return number_ >= 0; }
  [[nodiscard]] int number() const { return number_; }

  /// Network file systems report a full disk only here.
  bool close() { return is_open() && ::close(std::exchange(number_, -1)) == 0; }

  /// Appends what one read gives. Returns how much: 0 at the end, and -1 on a failure.
  ssize_t read_some(std::string& bytes) const {
    std::array<char, 1 << 16> block;
    ssize_t count = 0;
    do {
      count = ::read(number_, block.data(), block.size());
    } while (count < 0 && errno == EINTR);
    if (count > 0) bytes.append(block.data(), count);
    return count;
  }

 private:
  int number_;
};

}  // namespace fvrptw
