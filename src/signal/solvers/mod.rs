//! Linear systems, factorisations and minimisation.

pub mod cholesky;
pub mod covariance;
pub mod jacobi;
pub mod minimise;
pub mod multigrid;
pub mod pair_sums;
pub mod poisson;
pub mod product;
pub mod ridged;
pub mod screened;
