import assert from "node:assert/strict";
import { join } from "node:path";
import { run } from "../../../scripts/project";
import { addressesOf, remotesOf } from "../../../scripts/repository";
import { folderWith } from "../../support/cli";

describe("the repository's address", () => {
  for (const remote of [
    "https://github.com/acme/waitline",
    "https://www.github.com/acme/waitline.git/",
    "https://token@github.com/acme/waitline.git",
    "https://me:s3c@r:et@github.com/acme/waitline.git?token=s3cret#s3cret",
    "ssh://git@GitHub.com/acme/waitline.git",
    "ssh://git@ssh.github.com:443/acme/waitline.git",
    "git@github.com:acme/waitline.git",
    "github.com:/acme/waitline",
  ]) {
    it(`is read from ${remote}`, () =>
      assert.deepEqual(addressesOf(remote), {
        pages: "https://github.com/acme/waitline/blob/HEAD",
        images: "https://github.com/acme/waitline/raw/HEAD",
      }));
  }

  it("keeps GitLab's subgroups", () =>
    assert.deepEqual(addressesOf("git@gitlab.com:acme/tools/waitline.git"), {
      pages: "https://gitlab.com/acme/tools/waitline/-/blob/HEAD",
      images: "https://gitlab.com/acme/tools/waitline/-/raw/HEAD",
    }));

  for (const remote of [
    "/srv/git/waitline.git",
    "github.com/acme/waitline",
    "../github.com:acme/waitline",
    "C:\\git\\waitline",
    "file://github.com/acme/waitline",
    "git@git.example.org:acme/waitline.git",
    "https://github.com.example.org/acme/waitline",
    "https://github.com@example.org/acme/waitline",
    "https://github.com/acme",
    "github.com:s3cret@example.org:acme/waitline",
  ]) {
    it(`is not given by ${remote}`, () => assert.equal(addressesOf(remote), undefined));
  }

  it("comes from origin first, and never from a repository further up", () => {
    const cwd = folderWith({ "copy/README.md": "" });
    assert.deepEqual(remotesOf(cwd), []);
    run("git", ["init"], { cwd });
    assert.deepEqual(remotesOf(cwd), []);
    for (const name of ["backup", "origin"]) {
      run("git", ["remote", "add", name, `../${name}.git`], { cwd });
    }
    assert.deepEqual(remotesOf(cwd), ["../origin.git", "../backup.git"]);
    assert.deepEqual(remotesOf(join(cwd, "copy")), []);
  });
});
