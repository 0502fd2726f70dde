export default { testMatch: ['**/jest.fixture.cjs'], transform: {} };
