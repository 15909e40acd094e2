layout(std430) ${access} buffer Bank${bank} {
    uvec4 bank${bank}[];
};
