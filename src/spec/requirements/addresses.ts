/** A class of address that the generated scenarios use, if the profile puts it within reach. */
export interface AddressClass {
  name: string;
  /** As the steps of those scenarios say it. */
  words: string;
  needs: string;
}

const ENDS = 'idents 1 and 8100 of the first unit’s prefix, in trunking.served or trunking.units';

export const ADDRESS_CLASSES: readonly AddressClass[] = [
  { name: 'From ident 1 to ident 8100', words: 'between the lowest and the highest ident', needs: ENDS },
  { name: 'From ident 8100 to ident 1', words: 'between the highest and the lowest ident', needs: ENDS },
  { name: 'Equal idents', words: 'between equal idents', needs: 'a range in trunking.served' },
  {
    name: 'Prefix 0',
    words: 'in prefix 0',
    needs: 'enough addresses of prefix 0 in trunking.served, and a first unit of another prefix',
  },
  {
    name: 'Prefix 127',
    words: 'in prefix 127',
    needs: 'enough addresses of prefix 127 in trunking.served, and a first unit of another prefix',
  },
  { name: 'Scattered addresses', words: 'between scattered addresses', needs: 'a range in trunking.served' },
];
