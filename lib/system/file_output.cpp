#include "system/file_output.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <poll.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/xattr.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <cerrno>
#include <charconv>
#include <cstdlib>
#include <cstring>
#include <filesystem>
#include <optional>
#include <utility>

namespace ccs {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t buffer_size = 1U << 16U;

/// The name of the latest temporary file, while it has one.
std::atomic<const char*> unfinished = nullptr;

/// The N of /dev/fd/N, however its folder is spelt.
std::optional<int> descriptor_in(const fs::path& path) {
    const std::string name = path.filename();
    int number = 0;
    const auto [end, problem] = std::from_chars(name.data(), name.data() + name.size(), number);
    if (problem != std::errc() || end != name.data() + name.size()) {
        return std::nullopt;
    }
    std::error_code ignored;
    const fs::path folder =
        fs::weakly_canonical(fs::absolute(path, ignored).parent_path(), ignored);
    for (const char* const own : {"/dev/fd", "/proc/self/fd", "/proc/thread-self/fd"}) {
        if (!folder.empty() && folder == fs::weakly_canonical(own, ignored)) {
            return number;
        }
    }
    return std::nullopt;
}

/// Where a chain of symbolic links ends, whether or not a file is there. It ends at a descriptor
/// too, since the file behind one, opened anew, would have lost its position.
fs::path end_of_links(fs::path path) {
    constexpr int most_links = 40;  // as in the kernel, which reports a loop
    for (int link = 0; link < most_links && !descriptor_in(path); ++link) {
        std::error_code no_link;
        const fs::path target = fs::read_symlink(path, no_link);
        if (no_link) {
            break;
        }
        path = path.parent_path() / target;
    }
    return path;
}

bool is_open_for_writing(int file) {
    const int flags = fcntl(file, F_GETFL);
    return flags >= 0 && (flags & O_ACCMODE) != O_RDONLY;
}

/// The descriptor that a path names, or the standard stream that is redirected to it.
std::optional<int> descriptor_for(const std::string& path) {
    if (path == "-" || path == "/dev/stdout") {
        return STDOUT_FILENO;
    }
    if (const std::optional<int> named = descriptor_in(end_of_links(path))) {
        return named;
    }
    struct stat file{};
    struct stat open{};
    for (const int stream : {STDOUT_FILENO, STDERR_FILENO}) {
        if (stat(path.c_str(), &file) == 0 && fstat(stream, &open) == 0 &&
            file.st_dev == open.st_dev && file.st_ino == open.st_ino &&
            is_open_for_writing(stream)) {
            return stream;
        }
    }
    return std::nullopt;
}

/// Makes `fresh` like the file at `path`, and tells whether only its content would then differ.
bool can_stand_in(int fresh, const std::string& path) {
    const char* const access_list = "system.posix_acl_access";
    struct stat old{};
    struct stat young{};
    return stat(path.c_str(), &old) == 0 && fstat(fresh, &young) == 0 && old.st_nlink == 1 &&
           old.st_uid == young.st_uid && old.st_gid == young.st_gid &&
           getxattr(path.c_str(), access_list, nullptr, 0) <= 0 &&
           fgetxattr(fresh, access_list, nullptr, 0) <= 0 &&
           fchmod(fresh, old.st_mode & 0777U) == 0;
}

/// In the folder for temporary files, or else in memory, as in a read-only container.
int unnamed_file() {
    std::error_code no_folder;
    std::string name = fs::temp_directory_path(no_folder) / "ccs-XXXXXX";
    const int file = no_folder ? -1 : mkostemp(name.data(), O_CLOEXEC);
    if (file < 0) {
        return memfd_create("ccs", MFD_CLOEXEC);
    }
    unlink(name.c_str());
    return file;
}

/// Makes room for `size` bytes. If there is none, the file is left as it was.
bool reserve(int file, off_t size) {
    struct stat old{};
    if (fstat(file, &old) != 0) {
        return false;
    }
    const int problem = size == 0 ? 0 : posix_fallocate(file, 0, size);
    // These say that the file system cannot reserve, not that it is full.
    if (problem == 0 || problem == EOPNOTSUPP || problem == EINVAL || problem == EBADF) {
        return true;
    }
    if (ftruncate(file, old.st_size) == 0) {
        futimens(file, std::array{old.st_atim, old.st_mtim}.data());
    }
    errno = problem;
    return false;
}

/// It is not to be interrupted: once begun, only the whole copy makes a whole file.
bool overwrite(int target, int source) {
    const off_t size = lseek(source, 0, SEEK_END);
    if (size < 0 || !reserve(target, size)) {
        return false;
    }
    std::string buffer(buffer_size, '\0');
    for (off_t done = 0; done < size;) {
        const ssize_t got = pread(source, buffer.data(), buffer.size(), done);
        const ssize_t put = got <= 0 ? got : pwrite(target, buffer.data(), got, done);
        if (put > 0) {
            done += put;
        } else if (put == 0 || errno != EINTR) {
            errno = put == 0 ? EIO : errno;
            return false;
        }
    }
    return ftruncate(target, size) == 0;
}

}  // namespace

std::ptrdiff_t write_some(int file, std::string_view bytes) {
    while (true) {
        const ssize_t written = write(file, bytes.data(), bytes.size());
        pollfd waiting{file, POLLOUT, 0};
        if (written >= 0 || errno != EAGAIN || poll(&waiting, 1, -1) < 0) {
            return written;
        }
    }
}

FileOutput::FileOutput(const std::string& path) : name_(path) {
    struct stat status{};
    if (const std::optional<int> descriptor = descriptor_for(path)) {
        errno = EBADF;
        if (is_open_for_writing(*descriptor)) {
            file_ = fcntl(*descriptor, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
        }
    } else if (stat(path.c_str(), &status) != 0) {
        if (errno == ENOENT) {
            destination_ = end_of_links(path);
            create_temporary(0666);
        }
    } else if (!S_ISREG(status.st_mode)) {
        file_ = open(path.c_str(), O_WRONLY | O_CLOEXEC);
    } else if (faccessat(AT_FDCWD, path.c_str(), W_OK, AT_EACCESS) == 0) {
        prepare_replacement(path);
    }
    if (file_ < 0) {
        fail();
    }
}

FileOutput::~FileOutput() {
    if (file_ >= 0) {
        close(file_);
    }
    remove_temporary();
}

void FileOutput::prepare_replacement(const std::string& path) {
    destination_ = end_of_links(path);
    create_temporary(0600);
    if (file_ >= 0 && can_stand_in(file_, destination_)) {
        return;
    }
    destination_ = path;
    remove_temporary();
    if (file_ < 0) {
        file_ = unnamed_file();
    }
}

void FileOutput::create_temporary(unsigned mode) {
    const fs::path folder = fs::path(destination_).parent_path() / ".";
    if (access("/proc/self/fd", F_OK) == 0) {
        file_ = open(folder.c_str(), O_RDWR | O_TMPFILE | O_CLOEXEC, mode);
    }
    is_nameless_ = file_ >= 0;
    if (!is_nameless_) {
        name_temporary([&](const char* name) {
            file_ = open(name, O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, mode);
            return file_ >= 0;
        });
    }
}

void FileOutput::name_temporary(const std::function<bool(const char*)>& create) {
    const fs::path folder = fs::path(destination_).parent_path();
    for (unsigned attempt = 0; attempt == 0 || errno == EEXIST; ++attempt) {
        if (std::string name = folder / fmt::format(".ccs-{}-{}", getpid(), attempt);
            create(name.c_str())) {
            temporary_ = std::move(name);
            unfinished = temporary_.c_str();
            return;
        }
    }
}

void FileOutput::remove_temporary() {
    is_nameless_ = false;
    if (!temporary_.empty()) {
        unlink(temporary_.c_str());
        unfinished = nullptr;
        temporary_.clear();
    }
}

void FileOutput::remove_unfinished() {
    if (const char* const name = unfinished) {
        unlink(name);
    }
}

void FileOutput::fail() const {
    const int cause = errno;
    if (cause == EINTR) {
        throw Interrupted();
    }
    const std::string_view reason = std::strerror(cause);
    const Message message = name_ == "-" ? say(Say::cannot_write_output, reason)
                                         : say(Say::cannot_write, name_, reason);
    if (cause == EPIPE) {
        throw ClosedPipe(message);
    }
    throw InputError(message);
}

void FileOutput::send(std::string_view bytes) {
    while (!bytes.empty()) {
        const std::ptrdiff_t written = write_some(file_, bytes);
        if (written < 0) {
            fail();
        }
        bytes.remove_prefix(written);
    }
}

void FileOutput::write(std::string_view bytes) {
    if (pending_.size() + bytes.size() < buffer_size) {
        pending_ += bytes;
        return;
    }
    send(pending_);
    pending_.clear();
    send(bytes);
}

void FileOutput::copy_into_destination() {
    // Where the file system cannot reserve space, the C library does it, but needs to read.
    int target = open(destination_.c_str(), O_RDWR | O_CLOEXEC);
    if (target < 0) {
        target = open(destination_.c_str(), O_WRONLY | O_CLOEXEC);
    }
    if (target < 0) {
        fail();
    }
    if (!overwrite(target, file_)) {
        const int cause = errno;
        close(target);
        errno = cause;
        fail();
    }
    if (close(target) != 0) {
        fail();
    }
}

void FileOutput::commit() {
    send(std::exchange(pending_, {}));
    // A network file system reports a failed write only on closing, be it of a duplicate.
    if (const int twin = fcntl(file_, F_DUPFD_CLOEXEC, 0); twin < 0 || close(twin) != 0) {
        fail();
    }
    if (is_nameless_) {
        name_temporary([&](const char* name) {
            return linkat(AT_FDCWD, fmt::format("/proc/self/fd/{}", file_).c_str(), AT_FDCWD, name,
                          AT_SYMLINK_FOLLOW) == 0;
        });
        if (temporary_.empty()) {
            fail();
        }
    }
    if (temporary_.empty()) {
        if (!destination_.empty()) {
            copy_into_destination();
        }
    } else if (rename(temporary_.c_str(), destination_.c_str()) == 0) {
        unfinished = nullptr;
        temporary_.clear();
    } else if (errno == EBUSY) {
        // The file is a mount point, as one that is lent to a container is.
        remove_temporary();
        copy_into_destination();
    } else {
        fail();
    }
    close(std::exchange(file_, -1));
}

}  // namespace ccs
