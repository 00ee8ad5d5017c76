import { describe, it } from "@std/testing/bdd";
import { allChains, assertJudgedAsOpenssl } from "../support/chain_table.ts";
import { needs } from "../support/machine.ts";

describe("the whole table of chains", () => {
  for (const end of ["server", "client"]) {
    it(`of a ${end} is judged as OpenSSL judges it`, needs("openssl", "python3"), async () => {
      await assertJudgedAsOpenssl(allChains(), end, 250);
    });
  }
});
