#include "host/output.hpp"

#include <fcntl.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <filesystem>
#include <thread>

#include "support/fixture.hpp"
#include "support/process.hpp"
#include "system/file_output.hpp"

using namespace ccs;
using namespace ccs::test;
namespace fs = std::filesystem;

namespace {

constexpr uid_t nobody = 65534;
/// More than is buffered, and more than a pipe holds.
constexpr std::size_t much = 300'000;

/// The cause of the error, or nothing.
std::string save(const std::string& path, const std::string& text) {
    try {
        FileOutput file(path);
        file.write(text);
        file.commit();
    } catch (const InputError& error) {
        return in_words(cause_of(error));
    }
    return "";
}

struct stat status_of(const std::string& path) {
    struct stat status{};
    REQUIRE(stat(path.c_str(), &status) == 0);
    return status;
}

/// Permissions do not bind root, so root is another user while this lives, if it can be.
class OrdinaryUser {
public:
    OrdinaryUser() : was_root_(geteuid() == 0 && seteuid(nobody) == 0) {}
    OrdinaryUser(const OrdinaryUser&) = delete;
    OrdinaryUser& operator=(const OrdinaryUser&) = delete;
    ~OrdinaryUser() { CHECK((!was_root_ || seteuid(0) == 0)); }

private:
    bool was_root_;
};

}  // namespace

TEST_CASE("a path that names a descriptor is written through it") {
    const Folder folder;
    const std::string log = folder.file("log", "old ");
    const int file = open(log.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC);
    const std::string number = std::to_string(file);
    fs::create_symlink("/dev/fd/" + number, folder.path("link"));
    fs::create_symlink("/proc/self/fd", folder.path("all"));
    for (const std::string& path :
         {"/dev/fd/" + number, "/proc/self/fd/" + number, "/proc/thread-self/fd/" + number,
          "/proc/" + std::to_string(getpid()) + "/fd/./" + number, folder.path("link"),
          folder.path("all/" + number)}) {
        CHECK(save(path, "x").empty());
    }
    CHECK(save(folder.path(number), "a file").empty());
    close(file);
    CHECK(read_file(log) == "old xxxxxx");
    CHECK_CONTAINS(save("/dev/fd/" + number, "x"), "Bad file descriptor");

    const int reading = open(log.c_str(), O_RDONLY | O_CLOEXEC);
    CHECK_CONTAINS(save("/dev/fd/" + std::to_string(reading), "x"), "Bad file descriptor");
    close(reading);
    CHECK(read_file(log) == "old xxxxxx");
}

TEST_CASE("links stay links, whether or not their target exists") {
    const Folder folder;
    fs::create_directory(folder.path("sub"));
    fs::create_symlink("sub/second", folder.path("first"));
    fs::create_symlink("../target", folder.path("sub/second"));
    FileOutput(folder.path("first")).write(std::string(much, 'x'));
    CHECK(folder.entries() == 2);
    for (const std::string text : {"created", "replaced"}) {
        CHECK(save(folder.path("first"), text).empty());
        CHECK(read_file(folder.path("target")) == text);
        CHECK(fs::is_symlink(folder.path("first")));
        CHECK(fs::is_symlink(folder.path("sub/second")));
    }
    fs::create_symlink("loop", folder.path("loop"));
    CHECK_CONTAINS(save(folder.path("loop"), "x"), "cannot write");
    CHECK(fs::is_symlink(folder.path("loop")));
    fs::create_symlink("missing/x", folder.path("astray"));
    CHECK_CONTAINS(save(folder.path("astray"), "x"), "No such file");
}

TEST_CASE("a file with a second name is rewritten in place, and only on commit") {
    const Folder folder;
    const std::string path = folder.file("x", "old");
    fs::create_hard_link(path, folder.path("twin"));
    {
        FileOutput abandoned(path);
        abandoned.write(std::string(much, 'x'));
        CHECK(folder.entries() == 2);
    }
    CHECK(read_file(path) == "old");
    for (const std::string& text :
         {std::string(much, 'x').append("end"), std::string("short"), std::string()}) {
        CHECK(save(path, text).empty());
        CHECK(read_file(folder.path("twin")) == text);
    }
}

TEST_CASE("a file that cannot grow keeps its old content") {
    const Folder folder;
    const std::string path = folder.file("x", "old");
    fs::create_hard_link(path, folder.path("twin"));
    FileOutput file(path);
    file.write(std::string(much, 'x'));

    rlimit usual{};
    getrlimit(RLIMIT_FSIZE, &usual);
    const rlimit tight{much / 2, usual.rlim_max};
    const auto handler = std::signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &tight);
    std::string cause;
    try {
        file.commit();
    } catch (const InputError& error) {
        cause = in_words(cause_of(error));
    }
    setrlimit(RLIMIT_FSIZE, &usual);
    std::signal(SIGXFSZ, handler);
    CHECK_CONTAINS(cause, "File too large");
    CHECK(read_file(path) == "old");
}

TEST_CASE("a file keeps its mode, its owner and its group") {
    constexpr auto same = static_cast<uid_t>(-1);
    for (const auto& [owner, group] :
         {std::pair(same, same), std::pair(nobody, same), std::pair(same, nobody)}) {
        const Folder folder;
        const std::string path = folder.file("x", "old");
        chmod(path.c_str(), 0640);
        if (chown(path.c_str(), owner, group) != 0) {
            continue;  // only root can give a file away
        }
        const struct stat before = status_of(path);
        CHECK(save(path, "new").empty());
        CHECK(read_file(path) == "new");
        CHECK(status_of(path).st_mode == before.st_mode);
        CHECK(status_of(path).st_uid == before.st_uid);
        CHECK(status_of(path).st_gid == before.st_gid);
        CHECK(folder.entries() == 1);
    }
}

TEST_CASE("a file's own permissions decide, not its folder's") {
    const Folder folder;
    const std::string writable = folder.file("writable", "old");
    const std::string locked = folder.file("locked", "old");
    chmod(writable.c_str(), 0666);
    chmod(locked.c_str(), 0444);
    chmod(folder.path("").c_str(), 0555);
    if (const OrdinaryUser user;
        geteuid() != 0 && faccessat(AT_FDCWD, writable.c_str(), F_OK, AT_EACCESS) == 0) {
        FileOutput(writable).write(std::string(much, 'x'));
        CHECK(read_file(writable) == "old");
        CHECK(save(writable, "new").empty());
        CHECK(read_file(writable) == "new");
        CHECK_CONTAINS(save(locked, "new"), "Permission denied");
        CHECK_CONTAINS(save(folder.path("fresh"), "new"), "Permission denied");
    }
    chmod(folder.path("").c_str(), 0700);
}

TEST_CASE("a non-blocking pipe is waited for, and a closed one is an error") {
    std::array<int, 2> ends{};
    REQUIRE(pipe(ends.data()) == 0);
    fcntl(ends[1], F_SETFL, O_NONBLOCK);
    const std::string path = "/dev/fd/" + std::to_string(ends[1]);
    std::size_t received = 0;
    std::thread reader([&] {
        std::array<char, 512> buffer{};
        for (ssize_t size = 0;
             received < much && (size = read(ends[0], buffer.data(), buffer.size())) > 0;) {
            received += size;
        }
    });
    FileOutput late(path);
    CHECK(save(path, std::string(much, 'x')).empty());
    close(ends[1]);
    reader.join();
    CHECK(received == much);

    close(ends[0]);
    const auto handler = std::signal(SIGPIPE, SIG_IGN);
    CHECK_THROWS_WITH_AS(late.write(std::string(much, 'x')), doctest::Contains("Broken pipe"),
                         InputError);
    std::signal(SIGPIPE, handler);
}
